using Serilog.Core;
using Serilog.Events;

namespace Hcf.Cli.Logging;

/// <summary>Gives each event the name that dashboards and alerts select it by. A message may be reworded; its name stays.</summary>
internal sealed class EventNames : ILogEventEnricher
{
    public const string Property = "Event";

    /// <summary>For each name, words that its message template holds and no other does.</summary>
    public static Dictionary<string, string> Marks { get; } = new()
    {
        ["RunStarted"] = "Running {Study}",
        ["Progress"] = "Progress: ",
        ["RunEnded"] = "Stored {StoredEpochs}",
        ["Notice"] = "{Notice}",
        ["WorkerJoined"] = "Worker {Worker} on",
        ["LeaseReissued"] = "goes out again",
        ["EpochFailed"] = "failed every time",
        ["LogFileFailed"] = "The log file {Path}",
        ["SeqFailed"] = "Seq at {Server}",
    };

    public static string NameOf(string template)
    {
        foreach (KeyValuePair<string, string> mark in Marks)
        {
            if (template.Contains(mark.Value, StringComparison.Ordinal))
            {
                return mark.Key;
            }
        }

        return "Other";
    }

    public void Enrich(LogEvent logEvent, ILogEventPropertyFactory propertyFactory) =>
        logEvent.AddPropertyIfAbsent(new LogEventProperty(Property, new ScalarValue(NameOf(logEvent.MessageTemplate.Text))));
}
