using Hcf.Cluster;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Hcf.Cli.Logging;

/// <summary>The process's log, which Akka also writes to. It is saved in a folder only after the folder is accepted.</summary>
internal sealed class RunLog : ILogEventSink, IDisposable
{
    private readonly Logger _logger;
    private readonly RepeatLimit _limit;
    private volatile ILogEventSink[] _sinks = [];

    /// <param name="run">The run identifier for each event that does not have its own.</param>
    public RunLog(string run, LogEventLevel least)
    {
        _limit = new RepeatLimit(this, TimeProvider.System);
        _logger = new LoggerConfiguration()
            .MinimumLevel.Is(least)
            .Enrich.WithProperty("Run", run)
            .Enrich.WithProperty("Node", ThisProcess.Name)
            .Enrich.With<EventNames>()
            .WriteTo.Sink(_limit)
            .CreateLogger();
        Log.Logger = _logger;
    }

    public ILogger Logger => _logger;

    /// <summary>Sends each later event to a sink, and disposes of the sink at the end.</summary>
    public void Add(ILogEventSink sink) => _sinks = [.. _sinks, sink];

    /// <summary>Appends each later event to the folder's log.clef.</summary>
    public void SaveIn(string folder) => Add(new LogFile(Path.Combine(folder, LogNames.Present), _logger));

    public void Emit(LogEvent logEvent)
    {
        foreach (ILogEventSink sink in _sinks)
        {
            sink.Emit(logEvent);
        }
    }

    public void Dispose()
    {
        Log.Logger = Serilog.Core.Logger.None;
        _limit.Flush();

        // The sinks are disposed in the order in which they were added, so that the file can still record that Seq is down.
        foreach (ILogEventSink sink in _sinks)
        {
            (sink as IDisposable)?.Dispose();
        }

        _sinks = [];
        _logger.Dispose();
    }
}
