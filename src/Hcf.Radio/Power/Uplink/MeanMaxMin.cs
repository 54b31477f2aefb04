using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The greatest least mean SE, under the vectors of full power: η_k ← η_k / SE_k(η), scaled to max η = 1.</summary>
/// <remarks>
/// The least and the greatest SE enclose the optimum. No step lowers the least, so the weakest user never falls below full power.
/// </remarks>
internal sealed class MeanMaxMin(NetworkShape shape) : EpochRule
{
    /// <summary>A few dozen are usual.</summary>
    private const int MostSteps = 100_000;

    private readonly List<LinearSinr> _blocks = [];
    private readonly LaneTable _eta = new(shape.Arena, 1, shape.Users), _sinr = new(shape.Arena, 1, shape.Users);
    private int _count;

    public override void Begin() => _count = 0;

    public override void Add(LinearSinr block)
    {
        if (_count == _blocks.Count)
        {
            _blocks.Add(new(shape.Arena, shape.Users));
        }

        block.CopyTo(_blocks[_count++]);
    }

    public override double Finish(Span<double> eta, Span<double> capacity, double gap)
    {
        eta.Fill(1);
        for (int step = 0; ; step++)
        {
            MeanCapacity(eta, capacity);
            double least = double.PositiveInfinity, most = 0, greatest = 0, idle = 0;
            for (int k = 0; k < shape.Users; k++)
            {
                // A user whom no block reaches only disturbs, and is switched off by the first step.
                (least, most) = capacity[k] == 0 ? (least, most) : (Math.Min(least, capacity[k]), Math.Max(most, capacity[k]));
                (greatest, idle) = capacity[k] == 0 ? (greatest, idle + eta[k]) : (Math.Max(greatest, eta[k] / capacity[k]), idle);
            }

            double reached = Math.Max((most / least) - 1, 0);
            if (reached <= gap && idle == 0)
            {
                return reached;
            }

            if (step == MostSteps || double.IsNaN(reached))
            {
                throw PowerBalancer.Unconverged(reached, gap);
            }

            for (int k = 0; k < shape.Users; k++)
            {
                eta[k] = capacity[k] == 0 ? 0 : eta[k] / capacity[k] / greatest;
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
            _blocks[block].Sinr(_eta[0], _sinr[0]);
            for (int k = 0; k < shape.Users; k++)
            {
                capacity[k] += Shannon.Capacity(_sinr[0, k]) / _count;
            }
        }
    }
}
