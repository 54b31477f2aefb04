using System.Globalization;
using Hcf.Studies;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Hcf.Cli.Logging;

/// <summary>Sends events to Seq in batches from a bounded queue. If the server is down, one warning is logged and nothing blocks.</summary>
internal sealed class SeqSink : ILogEventSink, ILoggingFailureListener, IDisposable
{
    public const string KeyVariable = "HCF_SEQ_API_KEY";

    private static readonly TimeSpan FlushTimeout = TimeSpan.FromSeconds(2);

    private readonly Logger _seq;
    private readonly ILogger _log;
    private readonly string _server;
    private int _failures;

    /// <param name="log">Receives one warning if a batch is not accepted.</param>
    public SeqSink(Uri url, ILogger log)
    {
        _log = log;
        _server = url.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);
        _seq = new LoggerConfiguration()
            .MinimumLevel.Verbose()
            .WriteTo.Fallible(
                sinks => sinks.Seq(
                    _server,
                    apiKey: Environment.GetEnvironmentVariable(KeyVariable)?.Trim(),
                    queueSizeLimit: 10_000,
                    formatProvider: CultureInfo.InvariantCulture),
                this)
            .CreateLogger();
    }

    /// <exception cref="BadInputException">The text is not an HTTP or HTTPS address.</exception>
    public static Uri ParseUrl(string text) => Uri.TryCreate(text, UriKind.Absolute, out Uri? url) && url.Scheme is "http" or "https"
        ? url
        : throw new BadInputException($"--seq must be an address such as http://localhost:5341, not {Wording.Quote(text)}.");

    public void Emit(LogEvent logEvent) => _seq.Write(logEvent);

    public void OnLoggingFailed(
        object sender, LoggingFailureKind kind, string message, IReadOnlyCollection<LogEvent>? events, Exception? exception)
    {
        if (Interlocked.Exchange(ref _failures, 1) == 0)
        {
            _log.Warning("Seq at {Server} does not take the log, and the run continues: {Reason}", _server, exception?.Message ?? message);
        }
    }

    public void Dispose()
    {
        // If the server has stopped answering, Serilog would wait for the whole HTTP timeout.
        Thread flush = new(_seq.Dispose) { IsBackground = true };
        flush.Start();
        if (!flush.Join(FlushTimeout))
        {
            OnLoggingFailed(this, LoggingFailureKind.Final, "It does not answer.", events: null, exception: null);
        }
    }
}
