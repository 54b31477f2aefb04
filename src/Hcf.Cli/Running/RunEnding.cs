using Hcf.Cli.Terminal;
using Hcf.Cluster;
using Hcf.Dashboard;
using Hcf.Reports;
using Hcf.Results;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cli.Running;

/// <summary>What follows the last stored epoch: the files, the tables, the warnings that are still unsaid, and the exit code.</summary>
internal sealed class RunEnding(RunStore store, string folder, ILogger log)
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

    /// <summary>Nothing is called saved until the store has confirmed that its folder is still there.</summary>
    public async Task<int> ConcludeAsync(ActiveRun run, CancellationToken cancel)
    {
        try
        {
            return Conclude(await run.Outcome, run.Status.Read(), cancel);
        }
        catch (Exception failure) when (failure is IOException or BadInputException or UnauthorizedAccessException)
        {
            // If the folder has gone, that is the cause, and this says so instead.
            store.Confirm();
            throw;
        }
    }

    private int Conclude(RunOutcome outcome, RunStatus status, CancellationToken cancel)
    {
        store.Confirm();
        log.ForContext("TotalEpochs", status.TotalEpochs).ForContext("ReissuedLeases", status.Leasing.ReissuedLeases).Information(
            "Stored {StoredEpochs} of {TotalText}, {ComputedEpochs} of them in these {Seconds} s. To see the run again: {Command}",
            status.StoredEpochs,
            Wording.Count(status.TotalEpochs, "epoch"),
            status.ComputedEpochs,
            Math.Round(status.Leasing.ElapsedSeconds, 2),
            ShownRun.ViewCommandOf(folder));
        if (outcome.WasInterrupted)
        {
            ErrorTerminal.WriteLine(
                $"Interrupted. {Wording.Count(status.StoredEpochs, "epoch")} {(status.StoredEpochs == 1 ? "is" : "are")} saved in " +
                $"{Wording.Printable(folder)}, and the same command resumes.");
            PointToView();
            return ExitCode.Interrupted;
        }

        RunSummary summary = RunFiles.WriteAsOwner(folder, store.Reader, cancel);
        store.Confirm();
        using StringWriter text = new();
        ResultTables.Write(text, summary, folder);
        Console.Out.WriteLine($"{text}Saved in {Wording.Printable(folder)}");
        PointToView();
        int early = _warned.Count;
        Warn(summary.Warnings);
        if (early > 0 && ErrorTerminal.IsPresent)
        {
            ErrorTerminal.WriteLine($"The run began with {Wording.Count(early, "warning")}. See the top of report.html.");
        }

        foreach (string line in FailureNotices.Of(outcome, folder))
        {
            ErrorTerminal.WriteLine(Wording.Printable(line));
        }

        return outcome.Failures.Count > 0 ? ExitCode.Failed : ExitCode.Done;
    }

    /// <summary>A terminal does not show the log's event that says the same.</summary>
    private void PointToView()
    {
        if (ErrorTerminal.IsPresent)
        {
            ErrorTerminal.WriteLine($"To see its cases, timeline, log and report: {Wording.Printable(ShownRun.ViewCommandOf(folder))}");
        }
    }
}
