using System.Globalization;
using Serilog.Events;
using Serilog.Parsing;

namespace Hcf.Cluster;

/// <summary>A worker node's warning or error on its way to the coordinator's log, cut to a bounded size.</summary>
/// <param name="Values">For each of <paramref name="Names"/>, a long, a double or a string.</param>
/// <param name="Exception">Empty without one.</param>
internal sealed record ForwardedEvent(long UtcTicks, bool IsError, string Template, string[] Names, object[] Values, string Exception)
{
    private const int MostProperties = 16;
    private const int LongestText = 2000;

    public static ForwardedEvent Of(LogEvent logged)
    {
        KeyValuePair<string, LogEventPropertyValue>[] properties = [.. logged.Properties.Take(MostProperties)];
        return new ForwardedEvent(
            logged.Timestamp.UtcTicks,
            logged.Level >= LogEventLevel.Error,
            Cut(logged.MessageTemplate.Text),
            [.. properties.Select(property => property.Key)],
            [.. properties.Select(property => Plain(property.Value))],
            Cut(logged.Exception?.ToString() ?? ""));
    }

    /// <summary>The event as the coordinator logs it, with the node's name in front.</summary>
    public LogEvent ToLogEvent(string node)
    {
        LogEvent logged = new(
            new DateTimeOffset(Math.Clamp(UtcTicks, 0, DateTime.MaxValue.Ticks), TimeSpan.Zero).ToLocalTime(),
            IsError ? LogEventLevel.Error : LogEventLevel.Warning,
            Exception.Length > 0 ? new WorkerException(Exception) : null,
            new MessageTemplateParser().Parse("{Node}: " + Template),
            Names.Zip(Values).Where(pair => LogEventProperty.IsValidName(pair.First))
                .Select(pair => new LogEventProperty(pair.First, new ScalarValue(pair.Second))));
        logged.AddOrUpdateProperty(new LogEventProperty("Node", new ScalarValue(node)));
        return logged;
    }

    private static object Plain(LogEventPropertyValue value) => (value as ScalarValue)?.Value switch
    {
        int number => (long)number,
        long or double => ((ScalarValue)value).Value!,
        string text => Cut(text),
        _ => Cut(value.ToString(null, CultureInfo.InvariantCulture)),
    };

    private static string Cut(string text) => text.Length <= LongestText ? text : $"{text[..LongestText]}...";

    private sealed class WorkerException(string text) : Exception(text)
    {
        public override string ToString() => Message;
    }
}
