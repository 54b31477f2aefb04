using System.Runtime.InteropServices;

namespace Hcf.Cli;

/// <summary>Turns the first Ctrl-C, SIGTERM or SIGHUP into a request to stop. A second Ctrl-C or SIGTERM ends the process.</summary>
/// <remarks>Ending does not damage a store. .NET does not handle a signal that is set to be ignored, such as SIGHUP under nohup.</remarks>
internal sealed class Interrupt : IDisposable
{
    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _signals;

    public Interrupt() => _signals = Array.ConvertAll(
        [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP], signal => PosixSignalRegistration.Create(signal, OnSignal));

    public CancellationToken Token => _source.Token;

    /// <summary>Whether the first signal came from Ctrl-C.</summary>
    public bool IsFromKeyboard { get; private set; }

    // The source is not disposed, because a signal handler may still be about to use it.
    public void Dispose() => Array.ForEach(_signals, signal => signal.Dispose());

    private void OnSignal(PosixSignalContext signal)
    {
        // A lost terminal connection sends SIGHUP twice: from the shell, and from the operating system.
        signal.Cancel = !_source.IsCancellationRequested || signal.Signal == PosixSignal.SIGHUP;
        IsFromKeyboard |= !_source.IsCancellationRequested && signal.Signal == PosixSignal.SIGINT;
        _source.Cancel();
    }
}
