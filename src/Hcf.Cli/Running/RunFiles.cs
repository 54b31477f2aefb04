using Hcf.Dashboard;
using Hcf.Results;

namespace Hcf.Cli.Running;

/// <summary>The files that are made from a store, and can always be made again.</summary>
internal static class RunFiles
{
    /// <summary>Writes them all, and returns the figures and the warnings in them.</summary>
    public static RunSummary Write(string folder, RunReader run, CancellationToken cancel)
    {
        var summary = RunSummary.Of(run, cancel);
        SummaryCsv.Write(Path.Combine(folder, "summary.csv"), run.Contents.SweptKeys, summary.Cases);
        FronthaulCsv.Write(Path.Combine(folder, "fronthaul.csv"), run.Contents.SweptKeys, summary.Cases);
        DifferencesCsv.Write(Path.Combine(folder, "differences.csv"), summary.Comparisons);
        PlacesCsv.WritePlaced(folder, run.Contents);
        if (SampleCsv.HasSignal(run))
        {
            SampleCsv.WriteSignal(run, Path.Combine(folder, "signal.csv"), cancel);
        }

        if (summary.Plan is { } plan)
        {
            plan.WriteCsv(Path.Combine(folder, "plan.csv"));
            ChosenStudy.Write(folder, plan);
        }

        Report.Write(folder, run, summary, cancel);
        return summary;
    }
}
