using System.Runtime.InteropServices;

namespace Hcf.Cli;

/// <summary>
/// Turns the first Ctrl-C or SIGTERM into a request to stop. A second one ends the process at once, which a store survives.
/// </summary>
internal sealed class Interrupt : IDisposable
{
    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _signals;

    public Interrupt() =>
        _signals = [PosixSignalRegistration.Create(PosixSignal.SIGINT, Ask), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Ask)];

    public CancellationToken Token => _source.Token;

    // The source is left to the collector, because a signal may be on its way to it.
    public void Dispose() => Array.ForEach(_signals, signal => signal.Dispose());

    private void Ask(PosixSignalContext signal)
    {
        signal.Cancel = !_source.IsCancellationRequested;
        _source.Cancel();
    }
}
