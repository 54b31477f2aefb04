using Hcf.Cli.Terminal;
using Hcf.Cluster;
using Hcf.Results;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cli.Running;

/// <summary>What follows the last stored epoch: the files, the tables, and the exit code.</summary>
internal static class RunEnding
{
    public static int Conclude(RunOutcome outcome, RunStatus status, RunReader run, string folder, ILogger log, CancellationToken cancel)
    {
        log.Information(
            "Stored {StoredEpochs} of {TotalEpochs} epochs, {ComputedEpochs} of them in these {Seconds} s",
            status.StoredEpochs,
            status.TotalEpochs,
            Math.Max(0, status.StoredEpochs - status.ResumedEpochs),
            Math.Round(status.Elapsed.TotalSeconds, 2));
        if (outcome.WasInterrupted)
        {
            ErrorTerminal.WriteLine(
                $"Interrupted. {status.StoredEpochs} epochs are saved in {Wording.Printable(folder)}, and the same command resumes.");
            return ExitCode.Interrupted;
        }

        using StringWriter text = new();
        ResultTables.Write(text, run.Contents, RunFiles.Write(folder, run, cancel));
        Console.Out.WriteLine($"{text}Saved in {Wording.Printable(folder)}");
        foreach (string notice in RunNotices.OnResults(run.Contents))
        {
            log.Warning("{Notice}", notice);
        }

        foreach (string line in RunNotices.OnFailures(outcome, folder))
        {
            ErrorTerminal.WriteLine(Wording.Printable(line));
        }

        return outcome.Failures.Count > 0 ? ExitCode.Failed : ExitCode.Done;
    }
}
