using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>A site's despread pilot signals ψ, as [block][pilot][antenna].</summary>
/// <remarks>
/// A pilot has the Γ of its first user. Many blocks are worked on together, one in each lane; a few go in turn, with each pilot in that
/// user's lane. Both ways give the same numbers.
/// </remarks>
internal sealed class PilotSignals(NetworkShape shape)
{
    private readonly ComplexTable _signals = new(shape.Arena, shape.Chunks, shape.LargestArray), _solved = new(shape.Arena, shape.Chunks, shape.LargestArray);
    private ComplexTable _batch = new(shape.Arena, 0, 0);

    /// <summary>Blocks are drawn and sent in groups, so that memory does not grow with their number.</summary>
    public static int BlocksAtOnce(double antennas, double pilots) => antennas * pilots <= 4096 ? 128 : 32;

    public static bool GoTogether(PilotSharing sharing, int blocks) => blocks > 1 && blocks * sharing.LeadingChunks >= sharing.UsedPilots;

    /// <summary>Puts each of a few blocks into its lane, and zero into the other lanes.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void ToLanes(ReadOnlySpan<Complex> blocks, ComplexSpan batch)
    {
        if (blocks.Length < Lanes.Count * batch.Length)
        {
            batch.Clear();
        }

        for (int index = 0; index * batch.Length < blocks.Length; index++)
        {
            batch.SetLane(index, blocks.Slice(index * batch.Length, batch.Length));
        }
    }

    /// <summary>Draws ψ ~ CN(0, Γ) on every pilot of one site, for blocks that follow each other.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Draw(ChannelStatistics statistics, int s, int firstBlock, Span<Complex> signals)
    {
        int perBlock = shape.Sites[s].Antennas * shape.PilotLength, blocks = signals.Length / perBlock;
        for (int block = 0; block < blocks; block++)
        {
            statistics.Drop.Stream(Purpose.PilotSignal, shape.Sites[s].RandomKey, firstBlock + block)
                .ComplexNormal(signals.Slice(block * perBlock, perBlock));
        }

        for (int block = 0, count; block < blocks; block += count)
        {
            count = Math.Min(Lanes.Count, blocks - block);
            count = GoTogether(statistics.Sharing, count) ? count : 1;
            if (count > 1)
            {
                ColourTogether(statistics[s], statistics.Sharing, signals.Slice(block * perBlock, count * perBlock));
            }
            else
            {
                ColourAlone(statistics[s], statistics.Sharing, signals.Slice(block * perBlock, perBlock));
            }
        }
    }

    /// <summary>y = Γ⁻¹ψ on every pilot that is used, as [pilot][antenna] with a block in each lane.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void SolveTogether(SiteStatistics site, PilotSharing sharing, ReadOnlySpan<Complex> signals, ComplexSpan solved)
    {
        ComplexSpan batch = Batch(site, signals);
        for (int pilot = 0, size = site.Antennas; pilot < sharing.Leaders.Length; pilot++)
        {
            if (sharing.Leaders[pilot] >= 0)
            {
                UserLanes leader = UserLanes.OfUser(sharing.Leaders[pilot]);
                site.SolvePilot(leader, batch.Slice(pilot * size, size), solved.Slice(pilot * size, size));
            }
        }
    }

    /// <summary>The same in the signals' own layout.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void SolveInTurn(SiteStatistics site, PilotSharing sharing, ReadOnlySpan<Complex> signals, Span<Complex> solved)
    {
        int size = site.Antennas, perBlock = size * shape.PilotLength;
        for (int start = 0; start < signals.Length; start += perBlock)
        {
            ToLeaders(sharing, signals.Slice(start, perBlock), size);
            for (int chunk = 0; chunk < sharing.LeadingChunks; chunk++)
            {
                site.SolvePilot(UserLanes.OfChunk(chunk), _signals[chunk].Slice(0, size), _solved[chunk].Slice(0, size));
            }

            FromLeaders(sharing, _solved, size, solved.Slice(start, perBlock));
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private static void FromLeaders(PilotSharing sharing, ComplexTable table, int size, Span<Complex> signal)
    {
        int[] leaders = sharing.Leaders;
        for (int pilot = 0; pilot < leaders.Length; pilot++)
        {
            if (leaders[pilot] >= 0)
            {
                (uint chunk, uint lane) = Math.DivRem((uint)leaders[pilot], (uint)Lanes.Count);
                table[(int)chunk].GetLane((nint)lane, signal.Slice(pilot * size, size));
            }
        }
    }

    /// <summary>Puts each pilot's signal into its leader's lane, and zero into the other lanes.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void ToLeaders(PilotSharing sharing, ReadOnlySpan<Complex> signal, int size)
    {
        for (int chunk = 0; chunk < sharing.LeadingChunks; chunk++)
        {
            _signals[chunk].Slice(0, size).Clear();
        }

        int[] leaders = sharing.Leaders;
        for (int pilot = 0; pilot < leaders.Length; pilot++)
        {
            if (leaders[pilot] >= 0)
            {
                (uint chunk, uint lane) = Math.DivRem((uint)leaders[pilot], (uint)Lanes.Count);
                _signals[(int)chunk].SetLane((nint)lane, signal.Slice(pilot * size, size));
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private ComplexSpan Batch(SiteStatistics site, ReadOnlySpan<Complex> signals)
    {
        ComplexSpan batch = (_batch = _batch.AtLeast(1, site.Antennas * shape.PilotLength))[0].Slice(0, site.Antennas * shape.PilotLength);
        ToLanes(signals, batch);
        return batch;
    }

    [MethodImpl(Lanes.Kernel)]
    private void ColourTogether(SiteStatistics site, PilotSharing sharing, Span<Complex> signals)
    {
        ComplexSpan batch = Batch(site, signals);
        for (int pilot = 0; pilot < sharing.Leaders.Length; pilot++)
        {
            if (sharing.Leaders[pilot] >= 0)
            {
                site.ColourPilot(UserLanes.OfUser(sharing.Leaders[pilot]), batch.Slice(pilot * site.Antennas, site.Antennas));
            }
        }

        for (int index = 0; index * batch.Length < signals.Length; index++)
        {
            batch.GetLane(index, signals.Slice(index * batch.Length, batch.Length));
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void ColourAlone(SiteStatistics site, PilotSharing sharing, Span<Complex> signal)
    {
        ToLeaders(sharing, signal, site.Antennas);
        for (int chunk = 0; chunk < sharing.LeadingChunks; chunk++)
        {
            site.ColourPilot(UserLanes.OfChunk(chunk), _signals[chunk].Slice(0, site.Antennas));
        }

        FromLeaders(sharing, _signals, site.Antennas, signal);
    }
}
