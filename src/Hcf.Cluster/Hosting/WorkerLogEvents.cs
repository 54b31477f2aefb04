using Serilog;
using Serilog.Events;

namespace Hcf.Cluster;

/// <summary>What a worker node's log says about its coordinators. Once it has served a run, its last line is about that.</summary>
internal sealed class WorkerLogEvents(ILogger log, HostPort coordinator)
{
    private const string Running = "running", Unknown = "unknown";

    private readonly HashSet<string> _said = [];
    private volatile Contribution? _contribution;
    private volatile string _ending = Unknown;
    private volatile bool _isStaying;
    private bool _hasSaidThatItWaits;

    public bool HasJoined => _contribution is not null;

    /// <summary>Returns where the node's workers count what they do for the run.</summary>
    public Contribution Joined(string run)
    {
        _ending = Running;
        _isStaying = true;
        return _contribution = _contribution?.Run == run ? _contribution : new Contribution(run);
    }

    /// <summary>The coordinator has said how its run ended.</summary>
    public void Heard(string ending) => _ending = _isStaying ? ending : _ending;

    public void Refused(NodeBuild theirs) => log.Error(
        "The coordinator refuses this worker, because its build would give different numbers: this is {Build}, "
        + "and the coordinator has {CoordinatorBuild}. Install the same hcf on both. Waiting for another run",
        NodeBuild.Current.ToString(),
        theirs.ToString());

    public void Waiting(CallFailedException failure)
    {
        if (failure.IsMistake || !_hasSaidThatItWaits)
        {
            SayOnce(failure.IsMistake ? LogEventLevel.Error : LogEventLevel.Information, failure.Message);
        }
    }

    public void Departed(SessionEnd end, string whySilent)
    {
        Contribution? done = _isStaying ? _contribution : null;
        _isStaying = false;
        _ending = _ending == Running ? Unknown : _ending;
        _hasSaidThatItWaits = end is SessionEnd.RunOver or SessionEnd.CutOff or SessionEnd.Disowned;
        if (end == SessionEnd.NeverAdmitted)
        {
            SayOnce(LogEventLevel.Warning, $"{coordinator} answers, but has not admitted this worker yet.");
            return;
        }

        _said.Clear();
        if (end == SessionEnd.RunOver)
        {
            About(done).Information(
                "The run is over: {Outcome}. Waiting for another", done is null ? "this node came too late" : $"it {OutcomeOf(done)}");
        }
        else if (end is SessionEnd.CutOff or SessionEnd.Disowned)
        {
            About(done).Warning(
                "Lost the coordinator at {Address}, and will join again when it answers: {Reason}. This node had computed {Work}",
                coordinator.ToString(),
                end == SessionEnd.CutOff ? whySilent : "it no longer knows this node, so it was restarted or had given this node up",
                done?.ToString() ?? "nothing");
        }
    }

    public void Stopped() => About(_contribution).Information(
        "Stopped. {Outcome}", _contribution is { } done ? $"Its last run {OutcomeOf(done)}" : "It has joined no run");

    private string OutcomeOf(Contribution done) => _ending switch
    {
        Running => "was still going",
        Unknown => "went on or ended without it",
        "interrupted" => "was interrupted",
        _ => _ending,
    } + $", and this node computed {done}";

    private ILogger About(Contribution? done) => done?.In(log).ForContext("Ending", _ending) ?? log;

    private void SayOnce(LogEventLevel level, string text)
    {
        if (_said.Add(text))
        {
            log.Write(level, "Waiting for a coordinator. {Reason}", text);
        }
    }
}
