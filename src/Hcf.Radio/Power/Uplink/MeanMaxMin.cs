using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Maximises the minimum mean SE, with the vectors for full power. It iterates η_k ← η_k / SE_k(η), scaled to max η = 1.</summary>
/// <remarks>The optimum lies between the minimum and maximum SE. The minimum starts at that of full power, and never falls.</remarks>
internal sealed class MeanMaxMin(NetworkShape shape) : EpochRule
{
    /// <summary>A few dozen steps are usual.</summary>
    private const int MaxSteps = 100_000;

    private readonly List<LinearSinr> _blocks = [];
    private readonly LaneTable _eta = new(shape.Arena, 1, shape.Users), _sinr = new(shape.Arena, 1, shape.Users);
    private int _count;

    public override void Begin() => _count = 0;

    public override void Add(LinearSinr block)
    {
        if (_count == _blocks.Count)
        {
            _blocks.Add(block.NewLike());
        }

        block.CopyTo(_blocks[_count++]);
    }

    public override double Finish(Span<double> eta, Span<double> capacity, double gap)
    {
        eta.Fill(1);
        for (int step = 0; ; step++)
        {
            MeanCapacity(eta, capacity);
            double min = double.PositiveInfinity, max = 0, scale = 0, wasted = 0;
            for (int k = 0; k < shape.Users; k++)
            {
                // A user without a signal in any block only causes interference, so the first step switches it off.
                (min, max) = capacity[k] == 0 ? (min, max) : (Math.Min(min, capacity[k]), Math.Max(max, capacity[k]));
                (scale, wasted) = capacity[k] == 0 ? (scale, wasted + eta[k]) : (Math.Max(scale, eta[k] / capacity[k]), wasted);
            }

            double reached = Math.Max((max / min) - 1, 0);
            if (reached <= gap && wasted == 0)
            {
                return reached;
            }

            if (step == MaxSteps || double.IsNaN(reached))
            {
                throw PowerBalancer.Unconverged(reached, gap);
            }

            for (int k = 0; k < shape.Users; k++)
            {
                eta[k] = capacity[k] == 0 ? 0 : eta[k] / capacity[k] / scale;
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void MeanCapacity(ReadOnlySpan<double> eta, Span<double> capacity)
    {
        eta.CopyTo(_eta.Row(0));
        capacity.Clear();
        for (int block = 0; block < _count; block++)
        {
            _blocks[block].EffectiveSinr(_eta[0], _sinr[0]);
            for (int k = 0; k < shape.Users; k++)
            {
                capacity[k] += Shannon.Capacity(_sinr[0, k]) / _count;
            }
        }
    }
}
