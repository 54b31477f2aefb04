using System.Globalization;
using Hcf.Studies;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Hcf.Cli.Logging;

/// <summary>Sends events to Seq in batches from a bounded queue. A server that is down gets one warning, and nobody waits for it.</summary>
internal sealed class SeqSink : ILogEventSink, ILoggingFailureListener, IDisposable
{
    public const string KeyVariable = "HCF_SEQ_API_KEY";

    private static readonly TimeSpan LastBatch = TimeSpan.FromSeconds(2);

    private readonly Logger _seq;
    private readonly ILogger _log;
    private readonly string _server;
    private int _failures;

    /// <param name="log">Hears of it, once, if a batch is not taken.</param>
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

    /// <exception cref="BadInputException">It is no HTTP address.</exception>
    public static Uri ParseUrl(string text) => Uri.TryCreate(text, UriKind.Absolute, out Uri? url) && url.Scheme is "http" or "https"
        ? url
        : throw new BadInputException($"--seq must be an address such as http://localhost:5341, not {Wording.Quote(text)}.");

    public void Emit(LogEvent logEvent) => _seq.Write(logEvent);

    public void OnLoggingFailed(
        object sender, LoggingFailureKind kind, string message, IReadOnlyCollection<LogEvent>? events, Exception? exception)
    {
        if (Interlocked.Exchange(ref _failures, 1) == 0)
        {
            _log.Warning("Seq at {Server} does not take the log, and the run goes on: {Reason}", _server, exception?.Message ?? message);
        }
    }

    public void Dispose()
    {
        // Serilog would wait as long as HTTP does for a server that has stopped answering.
        Thread flush = new(_seq.Dispose) { IsBackground = true };
        flush.Start();
        if (!flush.Join(LastBatch))
        {
            OnLoggingFailed(this, LoggingFailureKind.Final, "It does not answer.", events: null, exception: null);
        }
    }
}
