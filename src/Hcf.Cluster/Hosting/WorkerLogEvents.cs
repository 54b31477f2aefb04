using Hcf.Studies;
using Serilog;
using Serilog.Events;

namespace Hcf.Cluster;

/// <summary>A worker node's log events about its coordinators. If the node has served a run, its last event describes that run.</summary>
internal sealed class WorkerLogEvents(ILogger log, HostPort coordinator)
{
    private const string Running = "running", Unknown = "unknown";

    private readonly HashSet<string> _logged = [];
    private volatile Contribution? _contribution;
    private volatile string _ending = Unknown;
    private volatile bool _isInRun;
    private volatile bool _isPool;
    private bool _hasLoggedWaiting;

    public bool HasJoined => _contribution is not null;

    public static void Admitted(ILogger log, NodeAdmitted admitted, int workers)
    {
        log = log.ForContext("Workers", workers);
        if (admitted.IsPool)
        {
            log.Information("Joined the pool as {WorkerNode} with {WorkersText}", admitted.Name, Wording.Count(workers, "worker"));
        }
        else
        {
            log.Information(
                "Joined run {Run} as {WorkerNode} with {WorkersText}", admitted.Run, admitted.Name, Wording.Count(workers, "worker"));
        }
    }

    /// <summary>Records that the node has joined a run or a pool, and returns the counters for its workers.</summary>
    public Contribution Joined(NodeAdmitted admitted)
    {
        string run = admitted.Run;
        _isPool = admitted.IsPool;
        _ending = Running;
        _isInRun = true;
        _contribution = _contribution?.Run == run ? _contribution : new Contribution(run);
        return _contribution;
    }

    /// <summary>Records the final state of the run, as the coordinator reports it.</summary>
    public void RunEnded(string ending) => _ending = _isInRun ? ending : _ending;

    public void Refused(NodeBuild theirs) => log.Error(
        "The coordinator refuses this worker, because its build would give different numbers: this is {Build}, "
        + "and the coordinator has {CoordinatorBuild}. Install the same hcf on both. Waiting for another run",
        NodeBuild.Current.ToString(),
        theirs.ToString());

    public void Waiting(ConnectFailedException failure)
    {
        if (failure.IsMisconfigured || !_hasLoggedWaiting)
        {
            LogOnce(failure.IsMisconfigured ? LogEventLevel.Error : LogEventLevel.Information, failure.Message);
        }
    }

    public void SessionEnded(SessionEnd end, string whySilent)
    {
        Contribution? done = _isInRun ? _contribution : null;
        _isInRun = false;
        _ending = _ending == Running ? Unknown : _ending;
        _hasLoggedWaiting = end is SessionEnd.RunOver or SessionEnd.CoordinatorLost or SessionEnd.NotRecognised;
        if (end == SessionEnd.NeverAdmitted)
        {
            LogOnce(LogEventLevel.Warning, $"{coordinator} answers, but has not admitted this worker yet.");
            return;
        }

        _logged.Clear();
        if (end == SessionEnd.RunOver && _isPool && done is not null)
        {
            About(done).Information("The pool has stopped, and this node computed {Work} for it. Waiting for it", done.ToString());
        }
        else if (end == SessionEnd.RunOver)
        {
            About(done).Information(
                "The run is over: {Outcome}. Waiting for another", done is null ? "this node came too late" : $"it {OutcomeOf(done)}");
        }
        else if (end is SessionEnd.CoordinatorLost or SessionEnd.NotRecognised)
        {
            About(done).Warning(
                "Lost the coordinator at {Address}, and will join again when it answers: {Reason}. This node had computed {Work}",
                coordinator.ToString(),
                end == SessionEnd.CoordinatorLost ? whySilent
                    : "it does not recognise this node, so it was restarted or had declared this node lost",
                done?.ToString() ?? "nothing");
        }
    }

    public void Stopped() => About(_contribution).Information(
        "Stopped. {Outcome}",
        _contribution is not { } done ? "It has joined no run"
        : _isPool ? $"This node computed {done} for the pool"
        : $"Its last run {OutcomeOf(done)}");

    private string OutcomeOf(Contribution done) => _ending switch
    {
        Running => "was still in progress",
        Unknown => "continued or ended without it",
        "interrupted" => "was interrupted",
        _ => _ending,
    } + $", and this node computed {done}";

    private ILogger About(Contribution? done) => done?.In(log).ForContext("Ending", _ending) ?? log;

    private void LogOnce(LogEventLevel level, string text)
    {
        if (_logged.Add(text))
        {
            log.Write(level, "Waiting for a coordinator. {Reason}", text);
        }
    }
}
