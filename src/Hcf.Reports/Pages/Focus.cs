using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>What a run is most about, for a report that cannot lead with everything.</summary>
internal sealed class Focus
{
    public Focus(RunSummary run)
    {
        Findings = ResultRow.Of(run.Cases);
        Case[] cases = [.. run.Cases.Select(summary => summary.Case.Case)];

        // The paper's formula overstates the SINR, so its scheme leads only where there is no other.
        Scheme[] ranked =
        [
            .. Findings.GroupBy(finding => finding.Figures.Scheme)
                .OrderBy(
                    scheme => (scheme.Key.Definition.AddsInAmplitude == false, -scheme.Average(finding => finding.Figures.Likely.Value)))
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

    public ResultRow[] Findings { get; }

    /// <summary>The best scheme of each link.</summary>
    public Scheme[] Leading { get; }

    /// <summary>Those, and then the others from the best down.</summary>
    public Scheme[] Schemes { get; }

    /// <summary>The user's own sites first, and then HCF.</summary>
    public string[] Architectures { get; }

    /// <summary>The swept key to draw against: a number if there is one, and that with the most values. Null without a sweep.</summary>
    public KeyScale? Scale { get; }

    /// <summary>The keys that vary beside it.</summary>
    public string[] OtherKeys { get; }
}
