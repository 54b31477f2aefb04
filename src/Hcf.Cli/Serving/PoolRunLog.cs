using System.Globalization;
using Hcf.Cli.Logging;
using Hcf.Cluster;
using Hcf.Dashboard;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace Hcf.Cli.Serving;

/// <summary>The log of one run on a pool: its folder's log.clef, the lines of its page, and its latest warnings for its clients.</summary>
/// <param name="hasPage">Whether the pool has a dashboard.</param>
internal sealed class PoolRunLog(string folder, bool hasPage, ILogger log) : ILogEventSink, IDisposable
{
    private const int MostWarnings = 100;

    private readonly LogFile _file = new(Path.Combine(folder, LogNames.Present), log);
    private readonly CompactJsonFormatter _formatter = new();
    private readonly Queue<string> _warnings = [];
    private long _warningCount;
    private bool _isClosed;

    public LogTail? Tail { get; } = hasPage ? PastLog.Read(folder, warnings: []) : null;

    public void Emit(LogEvent logEvent)
    {
        lock (_warnings)
        {
            if (_isClosed)
            {
                return;
            }

            _file.Emit(logEvent);
            Tail?.Emit(logEvent);

            // A client derives these events from its own copy of the folder.
            if (logEvent.Level >= LogEventLevel.Warning && EventNames.TextOf(logEvent) is not ("Notice" or "RuleFailed" or "RunBroke"))
            {
                using StringWriter line = new(CultureInfo.InvariantCulture);
                _formatter.Format(logEvent, line);
                _warnings.Enqueue(line.ToString().TrimEnd());
                if (++_warningCount > MostWarnings)
                {
                    _warnings.Dequeue();
                }
            }
        }
    }

    /// <summary>The warnings and errors after a number of them, and the number that the caller then has.</summary>
    public (string[] Lines, long Count) WarningsAfter(long count)
    {
        lock (_warnings)
        {
            return ([.. _warnings.TakeLast((int)Math.Min(MostWarnings, _warningCount - count))], _warningCount);
        }
    }

    public void Dispose()
    {
        lock (_warnings)
        {
            _isClosed = true;
            _file.Dispose();
        }
    }
}
