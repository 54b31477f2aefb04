using Hcf.Cli.Terminal;
using Hcf.Cluster;
using Hcf.Dashboard;
using Hcf.Reports;
using Hcf.Results;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cli.Running;

/// <summary>The steps after the last stored epoch: the files, the tables, the remaining warnings, and the exit code.</summary>
/// <param name="prints">False for a run of a pool, which writes only its files and its log.</param>
internal sealed class RunEnding(RunStore store, string folder, ILogger log, bool prints = true)
{
    private readonly HashSet<string> _warned = [];

    /// <summary>Logs each warning once.</summary>
    public void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings.Where(_warned.Add))
        {
            log.Warning("{Notice}", warning);
        }
    }

    /// <summary>Ends the run. It reports results as saved only after the store has confirmed that its folder still exists.</summary>
    public async Task<int> ConcludeAsync(ActiveRun run, CancellationToken cancel)
    {
        try
        {
            return Conclude(await run.Outcome, run.ReadProgress(), cancel);
        }
        catch (Exception failure) when (failure is IOException or BadInputException or UnauthorizedAccessException)
        {
            // If the folder is gone, that is the real cause, and Confirm throws an exception that says so.
            store.CheckFolder();
            throw;
        }
    }

    public int Conclude(RunOutcome outcome, RunProgress status, CancellationToken cancel)
    {
        store.CheckFolder();
        log.ForContext("TotalEpochs", status.TotalEpochs).ForContext("ReissuedLeases", status.ReissuedLeases).Information(
            "Stored {StoredEpochs} of {TotalText}, {ComputedEpochs} of them in the last {Seconds} s. To see the run again: {Command}",
            status.StoredEpochs,
            Wording.Count(status.TotalEpochs, "epoch"),
            status.ComputedEpochs,
            Math.Round(status.ElapsedSeconds, 2),
            ShownRun.ViewCommandOf(folder));
        if (outcome.WasInterrupted)
        {
            Say(
                $"{(outcome.WasCancelled ? "Cancelled" : "Interrupted")}. "
                + $"{Wording.Count(status.StoredEpochs, "epoch")} {(status.StoredEpochs == 1 ? "is" : "are")} saved in " +
                $"{Wording.Printable(folder)}, and the same command resumes.");
            PointToView();
            return ExitCode.Interrupted;
        }

        RunSummary summary = RunFiles.WriteAsOwner(folder, store.Reader, cancel);
        store.CheckFolder();
        if (prints)
        {
            using StringWriter text = new();
            ResultTables.Write(text, summary, folder);
            Console.Out.WriteLine($"{text}Saved in {Wording.Printable(folder)}");
        }

        PointToView();
        int early = _warned.Count;
        Warn(summary.Warnings);
        if (early > 0 && ErrorTerminal.IsPresent)
        {
            Say($"The run began with {Wording.Count(early, "warning")}. See the top of report.html.");
        }

        foreach (string line in FailureNotices.Of(outcome, folder))
        {
            Say(Wording.Printable(line));
        }

        if (outcome.RuleFailure is { } failure)
        {
            log.ForContext("Case", failure.Case).ForContext("Epoch", failure.Epoch)
                .Error("The run has ended early, and its stored epochs are kept. {RuleFailure}", Wording.Printable(failure.Reason));
        }

        return outcome.HasFailed ? ExitCode.Failed : ExitCode.Done;
    }

    private void Say(string line)
    {
        if (prints)
        {
            ErrorTerminal.WriteLine(line);
        }
    }

    /// <summary>Prints the command of hcf view. The log has the same command, but a terminal does not show that event.</summary>
    private void PointToView()
    {
        if (ErrorTerminal.IsPresent)
        {
            Say($"To see its cases, timeline, log and report: {Wording.Printable(ShownRun.ViewCommandOf(folder))}");
        }
    }
}
