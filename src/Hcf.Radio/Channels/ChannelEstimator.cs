using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>A site's despread pilot signal ψ, as [pilot][antenna] for one block, and the MMSE estimates from it.</summary>
internal sealed class ChannelEstimator(NetworkShape shape)
{
    private readonly ComplexTable _pilots = new(shape.Chunks, shape.LargestArray), _solved = new(shape.Chunks, shape.LargestArray);
    private readonly ComplexTable _diagonals = new(1, 2 * shape.LargestArray);

    /// <summary>Draws ψ ~ CN(0, Γ) on every pilot of one site, for blocks that follow each other.</summary>
    [MethodImpl(Lanes.Kernel)]
    public Complex[] Draw(ChannelStatistics statistics, int s, int firstBlock, int blocks)
    {
        SiteShape site = shape.Sites[s];
        int size = site.Antennas, perBlock = size * shape.PilotLength;
        int[] leaders = statistics.Sharing.Leaders;
        Complex[] signals = GC.AllocateUninitializedArray<Complex>(blocks * perBlock);
        for (int block = 0; block < blocks; block++)
        {
            Span<Complex> signal = signals.AsSpan(block * perBlock, perBlock);
            statistics.Drop.Stream(Purpose.PilotSignal, site.Key, firstBlock + block).ComplexNormal(signal);
            ToLeaders(statistics.Sharing, signal, size);
            for (int chunk = 0; chunk < statistics.Sharing.LeadingChunks; chunk++)
            {
                statistics.PilotCovariance.Factored(site, chunk).Colour(_pilots[chunk].Slice(0, size));
            }

            for (int pilot = 0; pilot < leaders.Length; pilot++)
            {
                if (leaders[pilot] >= 0)
                {
                    (uint chunk, uint lane) = Math.DivRem((uint)leaders[pilot], (uint)Lanes.Count);
                    ComplexSpan source = _pilots[(int)chunk];
                    Span<Complex> target = signal.Slice(pilot * size, size);
                    for (int n = 0; n < target.Length; n++)
                    {
                        target[n] = source[n, (nint)lane];
                    }
                }
            }
        }

        return signals;
    }

    /// <summary>ĥ = √c R Γ⁻¹ ψ for every user, into the site's part of their stacked vectors.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Estimate(ChannelStatistics statistics, int s, ReadOnlySpan<Complex> signal, ComplexTable estimates)
    {
        SiteShape site = shape.Sites[s];
        PilotSharing sharing = statistics.Sharing;
        int size = site.Antennas;
        ToLeaders(sharing, signal, size);
        for (int chunk = 0; chunk < sharing.LeadingChunks; chunk++)
        {
            statistics.PilotCovariance.Factored(site, chunk).Solve(_pilots[chunk].Slice(0, size), _solved[chunk].Slice(0, size));
        }

        int[] pilots = statistics.Drop.Pilots;
        for (int user = 0; user < pilots.Length; user++)
        {
            int leader = sharing.Leaders[pilots[user]];
            if (leader != user)
            {
                (uint fromChunk, uint fromLane) = Math.DivRem((uint)leader, (uint)Lanes.Count);
                (uint toChunk, uint toLane) = Math.DivRem((uint)user, (uint)Lanes.Count);
                _solved[(int)fromChunk].Slice(0, size).CopyLane((nint)fromLane, _solved[(int)toChunk], (nint)toLane);
            }
        }

        for (int chunk = 0; chunk < shape.Chunks; chunk++)
        {
            ToeplitzProduct.Unfold(statistics.Correlation[chunk].Slice(site.Offset, size), Math.Sqrt(shape.PilotEnergy), _diagonals[0]);
            ToeplitzProduct.Multiply(_diagonals[0], _solved[chunk].Slice(0, size), estimates[chunk].Slice(site.Offset, size));
        }
    }

    /// <summary>Puts each pilot's signal into its leader's lane, and zero into the other lanes.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void ToLeaders(PilotSharing sharing, ReadOnlySpan<Complex> signal, int size)
    {
        for (int chunk = 0; chunk < sharing.LeadingChunks; chunk++)
        {
            _pilots[chunk].Slice(0, size).Clear();
        }

        int[] leaders = sharing.Leaders;
        for (int pilot = 0; pilot < leaders.Length; pilot++)
        {
            if (leaders[pilot] >= 0)
            {
                (uint chunk, uint lane) = Math.DivRem((uint)leaders[pilot], (uint)Lanes.Count);
                ComplexSpan target = _pilots[(int)chunk];
                ReadOnlySpan<Complex> source = signal.Slice(pilot * size, size);
                for (int n = 0; n < source.Length; n++)
                {
                    target[n, (nint)lane] = source[n];
                }
            }
        }
    }
}
