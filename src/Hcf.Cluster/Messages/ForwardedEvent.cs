using System.Globalization;
using System.Text.Json;
using Serilog.Events;
using Serilog.Parsing;

namespace Hcf.Cluster;

/// <summary>A worker node's warning or error for the coordinator's log, truncated to a bounded size.</summary>
/// <param name="Values">The value of each of <paramref name="Names"/> in JSON: a number or a string.</param>
/// <param name="Exception">The text of the exception, or an empty string.</param>
internal sealed record ForwardedEvent(long UtcTicks, bool IsError, string Template, string[] Names, string[] Values, string Exception)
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
            [.. properties.Select(property => Write(property.Value))],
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
                .Select(pair => new LogEventProperty(pair.First, new ScalarValue(Read(pair.Second)))));
        logged.AddOrUpdateProperty(new LogEventProperty("Node", new ScalarValue(node)));
        return logged;
    }

    private static string Write(LogEventPropertyValue value) => JsonSerializer.Serialize<object>((value as ScalarValue)?.Value switch
    {
        int or long => ((ScalarValue)value).Value!,
        double number when double.IsFinite(number) => number,
        string text => Cut(text),
        _ => Cut(value.ToString(null, CultureInfo.InvariantCulture)),
    });

    private static object Read(string json) => JsonElement.Parse(json) is { ValueKind: JsonValueKind.Number } number
        ? number.TryGetInt64(out long whole) ? whole : (object)number.GetDouble()
        : JsonElement.Parse(json).ToString();

    private static string Cut(string text) => text.Length <= LongestText ? text : $"{text[..LongestText]}...";

    private sealed class WorkerException(string text) : Exception(text)
    {
        public override string ToString() => Message;
    }
}
