using System.Numerics;

namespace Hcf.Radio;

/// <summary>The sample and payload arrays of one transmission.</summary>
internal sealed class SamplePool
{
    public BufferPool<Complex> Samples { get; } = new();

    public BufferPool<byte> Payloads { get; } = new();

    /// <summary>Returns all arrays of the last transmission.</summary>
    public void Clear()
    {
        Samples.ReturnAll();
        Payloads.ReturnAll();
    }
}
