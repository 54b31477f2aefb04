using System.Runtime.InteropServices;

namespace Hcf.Cli;

/// <summary>
/// Turns the first Ctrl-C, SIGTERM or SIGHUP into a request to stop. A second Ctrl-C or SIGTERM ends the process at once, which a store
/// survives.
/// </summary>
/// <remarks>.NET leaves alone a signal that the process was told to ignore, as <c>nohup</c> does with SIGHUP.</remarks>
internal sealed class Interrupt : IDisposable
{
    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _signals;

    public Interrupt() => _signals = Array.ConvertAll(
        [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP], signal => PosixSignalRegistration.Create(signal, Ask));

    public CancellationToken Token => _source.Token;

    // The source is left to the collector, because a signal may be on its way to it.
    public void Dispose() => Array.ForEach(_signals, signal => signal.Dispose());

    private void Ask(PosixSignalContext signal)
    {
        // One lost connection sends SIGHUP twice: from the shell, and from the system.
        signal.Cancel = !_source.IsCancellationRequested || signal.Signal == PosixSignal.SIGHUP;
        _source.Cancel();
    }
}
