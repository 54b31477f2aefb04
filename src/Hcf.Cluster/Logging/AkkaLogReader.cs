using Akka.Actor;
using Akka.Event;
using Hcf.Studies;
using Serilog.Events;

namespace Hcf.Cluster;

/// <summary>
/// Passes Akka's log of a listening node to Serilog. Akka logs each failed connection and membership change at length, so all events that
/// are not about hcf's own actors get the debug level. Problems that an operator can fix are logged once in plain words.
/// </summary>
internal sealed class AkkaLogReader : ReceiveActor
{
    private readonly Refusals _refusals;

    public AkkaLogReader(Serilog.ILogger log, Refusals refusals)
    {
        _refusals = refusals;
        Receive<Akka.Event.LogEvent>(logged =>
        {
            string text = logged.Message?.ToString() ?? "";
            bool isNetwork = !logged.LogSource.Contains("/user/", StringComparison.Ordinal);
            if (isNetwork)
            {
                Explain(logged.Cause, text);
            }

            LogEventLevel level = isNetwork ? LogEventLevel.Debug : logged switch
            {
                Error => LogEventLevel.Error,
                Warning => LogEventLevel.Warning,
                _ => LogEventLevel.Debug,
            };
            log.ForContext("SourceContext", logged.LogClass.FullName).Write(level, logged.Cause, "Akka: {Text}", text);
        });
    }

    private void Explain(Exception? cause, string text)
    {
        if (text.StartsWith("Deserialization failed", StringComparison.Ordinal))
        {
            _refusals.Message(cause?.GetBaseException() is Hyperion.Internal.EvilDeserializationException unlisted
                ? $"its type {Wording.Quote(unlisted.BadTypeString)} is not one of hcf's"
                : "it is not one of hcf's");
        }
        else if (cause is not null && cause.Message.StartsWith("Discarding oversized payload", StringComparison.Ordinal))
        {
            _refusals.Oversized();
        }
    }
}
