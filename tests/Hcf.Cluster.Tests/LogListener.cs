using System.Collections.Concurrent;
using System.Globalization;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Hcf.Cluster.Tests;

/// <summary>Collects the events of its logger.</summary>
internal sealed class LogListener : ILogEventSink
{
    public LogListener() => Logger = new LoggerConfiguration().WriteTo.Sink(this).CreateLogger();

    public ILogger Logger { get; }

    public ConcurrentQueue<LogEvent> Events { get; } = [];

    public void Emit(LogEvent logEvent) => Events.Enqueue(logEvent);

    /// <summary>The number of events whose message contains a text.</summary>
    public int Count(string text) =>
        Events.Count(each => each.RenderMessage(CultureInfo.InvariantCulture).Contains(text, StringComparison.Ordinal));
}
