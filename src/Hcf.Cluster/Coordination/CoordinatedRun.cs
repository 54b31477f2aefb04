using Akka.Actor;
using Hcf.Results;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cluster;

/// <summary>Asks the coordinator to compute a run.</summary>
/// <param name="Name">The run's identifier in the log.</param>
/// <param name="Parts">The parts of the store, each with its case and its columns.</param>
/// <param name="Aggregator">Creates the child actor that stores results.</param>
/// <param name="Outcome">Set when the aggregator no longer uses the store.</param>
internal sealed record RunParts(
    string Name,
    QueuePlace Place,
    IReadOnlyList<StoredPart> Parts,
    RunLedger Ledger,
    Props Aggregator,
    StatusBoard Board,
    ILogger Log,
    CaseLogEvents CaseEvents,
    TaskCompletionSource<RunOutcome> Outcome) : INoSerializationVerificationNeeded;

/// <summary>Asks the coordinator to give a run another place in the queue.</summary>
internal sealed record MoveRun(int Run, QueuePlace Place) : INoSerializationVerificationNeeded;

/// <summary>The coordinator's state for one run: its aggregator, its statistics, and how it ends. It knows no worker.</summary>
internal sealed class CoordinatedRun(RunParts parts, IActorRef aggregator, LeasingRecord record)
{
    private (int Part, string Text) _lastCase = (-1, "");
    private RunOutcome? _end;
    private bool _isWaiting;

    public RunParts Parts => parts;

    public RunLedger Ledger => parts.Ledger;

    public IActorRef Aggregator => aggregator;

    public LeasingRecord Record => record;

    public bool IsEnding => _end is not null;

    /// <summary>The first exception of the aggregator.</summary>
    public Exception? Fault { get; set; }

    public string TextOf(int part)
    {
        _lastCase = _lastCase.Part == part ? _lastCase : (part, parts.Parts[part].ToText());
        return _lastCase.Text;
    }

    /// <summary>Logs how to start a worker, once for each time that the run begins to wait.</summary>
    /// <param name="hint">Null if the run does not wait.</param>
    public void SetWaiting(JoinHint? hint)
    {
        if (hint is not null && !_isWaiting)
        {
            hint = hint with { NeedsCode = Ledger.Cases.Any(@case => @case.NeedsCode && parts.Parts[@case.Part].IsRequested) };
            parts.Log.ForContext("Address", hint.Address.ToString()).Warning(
                "Waiting for workers. {MemoryText}Start them with: {Command}",
                hint.NeededBytes is { } bytes ? $"No node has the {Wording.Bytes(bytes)} of memory that the next case needs. " : "",
                hint.Command());
        }

        _isWaiting = hint is not null;
    }

    public void Post(LeasingStatus status) =>
        parts.Board.Post(status with { IsWaitingForWorkers = _isWaiting && !IsEnding, FailedEpochs = Ledger.Failures.Count });

    /// <summary>Lets the aggregator store the results that have arrived. Only the first call counts.</summary>
    public void End(InterruptRun? interrupt, FailedEpoch? ruleFailure)
    {
        if (_end is null)
        {
            _end = new(interrupt is not null, [], []) { WasCancelled = interrupt is { IsCancel: true }, RuleFailure = ruleFailure };
            aggregator.Tell(new CloseStore());
        }
    }

    /// <summary>Call this when the aggregator has stopped.</summary>
    public void SetOutcome() => _ = Fault is null && _end is not null
        ? parts.Outcome.TrySetResult(_end with
        {
            Failures = [.. Ledger.Failures.OrderBy(failed => (failed.Case, failed.Epoch))],
            AbandonedCases = [.. Ledger.AbandonedCases],
        })
        : parts.Outcome.TrySetException(Fault ?? new InvalidOperationException("The aggregator stopped early."));
}
