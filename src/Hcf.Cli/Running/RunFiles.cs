using Hcf.Dashboard;
using Hcf.Results;

namespace Hcf.Cli.Running;

/// <summary>The files that are made from a store, and can always be made again.</summary>
internal static class RunFiles
{
    /// <summary>Writes them all, and returns the figures and the warnings in them.</summary>
    public static (IReadOnlyList<CaseSummary> Summaries, string[] Warnings) Write(string folder, RunReader run, CancellationToken cancel)
    {
        IReadOnlyList<CaseSummary> summaries = CaseSummary.OfAll(run, cancel);
        SummaryCsv.Write(Path.Combine(folder, "summary.csv"), run.Contents.SweptKeys, summaries);
        FronthaulCsv.Write(Path.Combine(folder, "fronthaul.csv"), run.Contents.SweptKeys, summaries);
        if (SampleCsv.HasSignal(run))
        {
            SampleCsv.WriteSignal(run, Path.Combine(folder, "signal.csv"), cancel);
        }

        return (summaries, Report.Write(folder, run, summaries, cancel));
    }
}
