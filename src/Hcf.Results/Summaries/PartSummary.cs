using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The exact metrics of one part. They do not depend on how its epochs were divided into stored ranges.</summary>
internal sealed record PartSummary(IReadOnlyList<SchemeSummary> Schemes, IReadOnlyList<FronthaulSummary> Fronthaul)
{
    /// <summary>Summarises the stored epochs of a range. The range must contain at least one stored epoch.</summary>
    public static PartSummary Of(RunReader run, StoredPart part, EpochRange range, CancellationToken cancel)
    {
        SchemeSummariser[] schemes = [.. part.Schemes.Select(scheme => new SchemeSummariser(scheme))];
        FronthaulMeans means = new(part.Case, part.Layout);
        FronthaulMeans? pendingMeans = means;
        for (SchemeSummariser[] pending = schemes; pending.Length > 0; pending = Array.FindAll(pending, scheme => scheme.Result is null))
        {
            run.Scan(part, range, HandleRow, cancel);
            Array.ForEach(pending, scheme => scheme.EndPass());
            pendingMeans = null;

            void HandleRow(int epoch, ReadOnlySpan<double> row)
            {
                foreach (SchemeSummariser scheme in pending)
                {
                    scheme.Add(row);
                }

                pendingMeans?.Add(row);
            }
        }

        FronthaulSummary[] loads = Array.ConvertAll(means.Summaries, load => OlderRows.Complete(load, part.Case));
        return new PartSummary([.. schemes.Select(scheme => WithPower(scheme, part.Case, loads))], loads);
    }

    private static SchemeSummary WithPower(SchemeSummariser scheme, Case @case, FronthaulSummary[] loads)
    {
        SchemeSummary summary = scheme.Result!;
        double? hopGbps = loads.First(load => load.Processing == summary.Scheme.Processing).ValueOf(Metrics.HopGbps, @case);
        double? unused = summary[Metrics.UnusedPower] ?? summary[Metrics.PowerSaving]
            ?? (summary.Scheme.Link == Link.Uplink ? 0 : OlderRows.UnusedPower(@case));
        return unused is null || hopGbps is null ? summary
            : summary with { PowerW = @case.Energy.Watts(@case.Deployment, summary.Scheme.Link, unused.Value, hopGbps.Value) };
    }
}
