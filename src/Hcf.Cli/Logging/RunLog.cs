using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace Hcf.Cli.Logging;

/// <summary>The process's log, which Akka writes to as well. It reaches a run's folder only once that folder has been accepted.</summary>
internal sealed class RunLog : IDisposable
{
    private readonly Logger _logger;
    private volatile Logger? _file;

    public RunLog(LoggerConfiguration sinks) => Log.Logger = _logger = sinks.WriteTo.Sink(new Relay(this)).CreateLogger();

    public ILogger Logger => _logger;

    /// <summary>Appends each later event to the folder's log.clef.</summary>
    public void SaveIn(string folder) => _file = new LoggerConfiguration()
        .MinimumLevel.Verbose()
        .WriteTo.File(new CompactJsonFormatter(), Path.Combine(folder, "log.clef"))
        .CreateLogger();

    public void Dispose()
    {
        Log.Logger = Serilog.Core.Logger.None;
        _logger.Dispose();
        _file?.Dispose();
    }

    private sealed class Relay(RunLog log) : ILogEventSink
    {
        public void Emit(LogEvent logEvent) => log._file?.Write(logEvent);
    }
}
