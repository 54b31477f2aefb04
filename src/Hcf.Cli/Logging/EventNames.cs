using Serilog.Core;
using Serilog.Events;

namespace Hcf.Cli.Logging;

/// <summary>Gives each event the name by which dashboards and alerts select it. The name stays when a message is reworded.</summary>
internal sealed class EventNames : ILogEventEnricher
{
    public const string Property = "Event";

    /// <summary>For each event name, a fragment that occurs only in that event's message template.</summary>
    public static Dictionary<string, string> TemplateFragments { get; } = new()
    {
        ["Preparing"] = "Preparing: ",
        ["RunStarted"] = "Running {Study}",
        ["Progress"] = "Progress: ",
        ["RunEnded"] = "Stored {StoredEpochs}",
        ["CaseStarted"] = "Started {CaseName}",
        ["CaseFinished"] = "Finished {CaseName}",
        ["Notice"] = "{Notice}",
        ["LeaseReissued"] = "and reissued: ",
        ["AttemptFailed"] = "failed here: ",
        ["EpochFailed"] = "failed every time: ",
        ["RuleFailed"] = "{RuleFailure}",
        ["RulePrinted"] = "{Printed}",
        ["RulesDeclined"] = "need no own rule",
        ["Listening"] = "Workers can join at",
        ["ListeningOnLoopback"] = "{Host} resolves to",
        ["WaitingForWorkers"] = "Waiting for workers. ",
        ["WorkerJoined"] = "Worker {Worker} on",
        ["NodeJoined"] = "{WorkerNode} joined from",
        ["NodeLeft"] = "{WorkerNode} left",
        ["NodeSilent"] = "{WorkerNode} does not answer",
        ["NodeAnswers"] = "{WorkerNode} answers again",
        ["NodeLost"] = "{WorkerNode} is lost",
        ["NodeRefused"] = "{WorkerNode} is refused",
        ["VectorsDiffer"] = "{WorkerVectorBits}",
        ["EventsNotForwarded"] = "{DroppedEvents}",
        ["ConnectionRefused"] = "Refused a connection",
        ["ConnectionBroke"] = "{Peer} broke",
        ["MessageRefused"] = "Refused a message",
        ["WaitingForCoordinator"] = "Waiting for a coordinator. ",
        ["RunJoined"] = "Joined run {Run}",
        ["RunLeft"] = "The run is over",
        ["CoordinatorLost"] = "Lost the coordinator",
        ["BuildRefused"] = "{CoordinatorBuild}",
        ["FewerWorkers"] = "{WantedWorkers}",
        ["WorkerStopped"] = "Stopped",
        ["PoolJoined"] = "Joined the pool as",
        ["PoolLeft"] = "The pool has stopped, and",
        ["PoolStarted"] = "Serving the pool in",
        ["PoolStopped"] = "The pool ends with",
        ["RunQueued"] = "Queued run {Run}",
        ["PriorityChanged"] = "now has the priority",
        ["RunClosed"] = "leaves the queue as",
        ["RunBroke"] = "{RunFailure}",
        ["RequestRefused"] = "Refused a request",
        ["RequestFailed"] = "A request has failed",
        ["RunSubmitted"] = "is on the pool at",
        ["PoolLost"] = "Lost the pool at",
        ["PoolAnswers"] = "The pool answers again",
        ["LogFileFailed"] = "The log file {Path}",
        ["HistoryFailed"] = "The history cannot be saved",
        ["SeqFailed"] = "Seq at {Server}",
    };

    public static string NameOf(string template)
    {
        foreach (KeyValuePair<string, string> mark in TemplateFragments)
        {
            if (template.Contains(mark.Value, StringComparison.Ordinal))
            {
                return mark.Key;
            }
        }

        return "Other";
    }

    /// <summary>The value of a property that is a string, or an empty string.</summary>
    public static string TextOf(LogEvent logEvent, string property = Property) =>
        (logEvent.Properties.GetValueOrDefault(property) as ScalarValue)?.Value as string ?? "";

    public static bool IsOfOneCase(LogEvent logEvent) => TextOf(logEvent) is "CaseStarted" or "CaseFinished";

    public void Enrich(LogEvent logEvent, ILogEventPropertyFactory propertyFactory)
    {
        string name = logEvent.Properties.ContainsKey("SourceContext") ? "Akka" : NameOf(logEvent.MessageTemplate.Text);
        logEvent.AddPropertyIfAbsent(new LogEventProperty(Property, new ScalarValue(name)));
    }
}
