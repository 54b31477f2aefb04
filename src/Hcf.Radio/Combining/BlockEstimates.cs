using System.Numerics;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Every user's stacked channel estimate in a few blocks that follow each other.</summary>
internal sealed class BlockEstimates(NetworkShape shape, int capacity)
{
    private readonly ChannelEstimator _estimator = new(shape);
    private readonly ComplexTable[] _blocks = [.. Enumerable.Range(0, capacity).Select(_ => shape.NewUserVectors())];

    public int Capacity => capacity;

    public int FirstBlock { get; private set; }

    public int Count { get; private set; }

    public ComplexTable this[int index] => _blocks[index];

    /// <summary>A combiner works on as many blocks at once as there are lanes; maximum ratio gains nothing from that.</summary>
    public static BlockEstimates For(NetworkShape shape, IEnumerable<Method> methods) =>
        new(shape, methods.Any(method => method.NewCombiner is not null) ? Lanes.Count : 1);

    /// <summary>Moves on to as many of these blocks as fit.</summary>
    public void Begin(int firstBlock, int blocksLeft) => (FirstBlock, Count) = (firstBlock, Math.Min(blocksLeft, capacity));

    /// <summary>Holds just one of another's blocks.</summary>
    public void Take(BlockEstimates other, int index)
    {
        Begin(other.FirstBlock + index, 1);
        for (int chunk = 0; chunk < shape.Chunks; chunk++)
        {
            other[index][chunk].ScaleInto(1, _blocks[0][chunk]);
        }
    }

    /// <param name="signal">The site's ψ as [block][pilot][antenna].</param>
    /// <param name="skipped">How many blocks of the signal come before the current ones.</param>
    public void Estimate(ChannelStatistics statistics, int site, ReadOnlySpan<Complex> signal, int skipped)
    {
        int perBlock = shape.Sites[site].Antennas * shape.PilotLength;
        for (int index = 0; index < Count; index++)
        {
            _estimator.Estimate(statistics, site, signal.Slice((skipped + index) * perBlock, perBlock), _blocks[index]);
        }
    }
}
