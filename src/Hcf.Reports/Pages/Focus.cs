using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>Ranks a run's schemes, architectures and swept keys, so that the report can start with the most important ones.</summary>
internal sealed class Focus
{
    public Focus(RunSummary run)
    {
        Rows = ResultRow.Of(run.Cases);
        Case[] cases = [.. run.Cases.Select(summary => summary.Case.Case)];

        // The paper's formula overstates the SINR, so its scheme is ranked after all other schemes.
        Scheme[] ranked =
        [
            .. Rows.GroupBy(row => row.Stats.Scheme)
                .OrderBy(
                    scheme => (scheme.Key.Definition.AddsInAmplitude == false, -scheme.Average(row => row.Stats.Likely.Value)))
                .Select(scheme => scheme.Key),
        ];
        Schemes = [.. ranked.DistinctBy(scheme => scheme.Link).OrderBy(scheme => scheme.Link == Link.Uplink).Union(ranked)];
        Leading = Schemes[..ranked.DistinctBy(scheme => scheme.Link).Count()];
        Architectures =
            [.. cases.Select(each => each.Architecture).Distinct()
                .OrderBy(name => (name != Architecture.Custom, name != Architecture.Hcf))];
        Scale = run.Contents.SweptKeys.Select(key => new KeyScale(key, cases)).Where(scale => scale.Count > 1)
            .OrderByDescending(scale => (scale.IsOrdered && scale.Count > 2, scale.Count)).FirstOrDefault();
        OtherKeys = Scale?.Others(run.Contents.SweptKeys, cases) ?? [];
    }

    public ResultRow[] Rows { get; }

    /// <summary>The best scheme of each direction.</summary>
    public Scheme[] Leading { get; }

    /// <summary>The leading schemes, followed by the other schemes from the best to the worst.</summary>
    public Scheme[] Schemes { get; }

    /// <summary>The architectures. The custom architecture comes first, and HCF comes next.</summary>
    public string[] Architectures { get; }

    /// <summary>The swept key for the x axis, or null without a sweep. It prefers numeric keys, and then keys with more values.</summary>
    public KeyScale? Scale { get; }

    /// <summary>The keys that vary independently of the key on the x axis.</summary>
    public string[] OtherKeys { get; }
}
