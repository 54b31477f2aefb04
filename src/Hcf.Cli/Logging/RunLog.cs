using Hcf.Cluster;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Hcf.Cli.Logging;

/// <summary>The process's log, which Akka writes to as well. It reaches a run's folder only once that folder has been accepted.</summary>
internal sealed class RunLog : ILogEventSink, IDisposable
{
    private readonly Logger _logger;
    private readonly RepeatLimit _limit;
    private volatile ILogEventSink[] _sinks = [];

    /// <param name="run">The identity that each event carries, unless it names a run of its own.</param>
    public RunLog(string run, LogEventLevel least)
    {
        _limit = new RepeatLimit(this, TimeProvider.System);
        Log.Logger = _logger = new LoggerConfiguration()
            .MinimumLevel.Is(least)
            .Enrich.WithProperty("Run", run)
            .Enrich.WithProperty("Node", ThisProcess.Name)
            .Enrich.With<EventNames>()
            .WriteTo.Sink(_limit)
            .CreateLogger();
    }

    public ILogger Logger => _logger;

    /// <summary>Gives a sink each later event, and disposes of it at the end.</summary>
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

        // In the order of their adding, so that the file can still record that Seq is down.
        foreach (ILogEventSink sink in _sinks)
        {
            (sink as IDisposable)?.Dispose();
        }

        _sinks = [];
        _logger.Dispose();
    }
}
