using System.Globalization;
using System.Text;
using Hcf.Cluster;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace Hcf.Cli.Logging;

/// <summary>Appends events to a file as compact JSON. A full file is renamed to NAME.old.clef, and replaces the earlier one.</summary>
/// <remarks>Serilog's rolling file would continue under new names, and would later delete the file that people and tools follow.</remarks>
/// <param name="log">Receives one warning if the file cannot be written.</param>
internal sealed class LogFile(string path, ILogger log, int mostBytes = 10_000_000) : ILogEventSink, IDisposable
{
    private readonly CompactJsonFormatter _formatter = new();
    private readonly Lock _lock = new();
    private FileStream? _file;
    private int _failures;

    public void Emit(LogEvent logEvent)
    {
        using StringWriter text = new(CultureInfo.InvariantCulture);
        _formatter.Format(logEvent, text);
        try
        {
            Append(Encoding.UTF8.GetBytes(text.ToString()));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            if (Interlocked.Exchange(ref _failures, 1) == 0)
            {
                log.Warning("The log file {Path} cannot be written, and the run continues without it: {Reason}", path, failure.Message);
            }
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _file?.Dispose();
            _file = null;
        }
    }

    /// <summary>Appends an event that is already in the file's format.</summary>
    public void Append(byte[] line)
    {
        lock (_lock)
        {
            _file ??= Open();
            if (_file.Position > 0 && _file.Position + line.Length > mostBytes)
            {
                Dispose();
                File.Move(path, LogNames.OlderOf(path), overwrite: true);
                _file = Open();
            }

            _file.Write(line);
        }
    }

    private FileStream Open() => new(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
}
