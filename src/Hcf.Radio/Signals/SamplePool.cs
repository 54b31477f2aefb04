using System.Numerics;

namespace Hcf.Radio;

/// <summary>The arrays of one transmission, from the senders' samples to the receivers'.</summary>
internal sealed class SamplePool
{
    public BufferPool<Complex> Samples { get; } = new();

    public BufferPool<byte> Payloads { get; } = new();

    /// <summary>Ends the last transmission.</summary>
    public void Clear()
    {
        Samples.ReturnAll();
        Payloads.ReturnAll();
    }
}
