using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>A site's despread pilot signals ψ, as [block][pilot][antenna].</summary>
/// <remarks>
/// A pilot uses the Γ of its first user. Many blocks are processed as a batch, with a block in each lane. A few blocks are processed one by
/// one, with each pilot in the lane of its first user. Both layouts give the same numbers.
/// </remarks>
internal sealed class PilotSignals(NetworkShape shape)
{
    private readonly ComplexTable _signals = new(shape.Arena, shape.Chunks, shape.LargestArray);
    private readonly ComplexTable _solved = new(shape.Arena, shape.Chunks, shape.LargestArray);
    private ComplexTable _batch = new(shape.Arena, 0, 0);

    /// <summary>Blocks are drawn and sent in groups, so that memory does not grow with their number.</summary>
    public static int BlocksAtOnce(double antennas, double pilots) => antennas * pilots <= 4096 ? 128 : 32;

    public static bool UsesBlockLanes(PilotSharing sharing, int blocks) =>
        blocks > 1 && blocks * sharing.LeadingChunks >= sharing.UsedPilots;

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

    /// <summary>Draws ψ ~ CN(0, Γ) on every pilot of one site, for consecutive blocks.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Draw(ChannelStatistics statistics, int s, int firstBlock, Span<Complex> signals)
    {
        int perBlock = shape.Sites[s].Antennas * shape.PilotLength, blocks = signals.Length / perBlock;
        for (int block = 0, count; block < blocks; block += count)
        {
            count = Math.Min(Lanes.Count, blocks - block);
            count = UsesBlockLanes(statistics.Sharing, count) ? count : 1;
            Span<Complex> drawn = signals.Slice(block * perBlock, count * perBlock);
            if (count > 1)
            {
                DrawBatch(statistics[s], firstBlock + block, drawn);
            }
            else
            {
                DrawBlock(statistics[s], statistics.Sharing, firstBlock + block, drawn);
            }
        }
    }

    /// <summary>y = Γ⁻¹ψ on every pilot that is used, as [pilot][antenna] with a block in each lane.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void SolveBatch(SiteStatistics site, ReadOnlySpan<Complex> signals, ComplexSpan solved)
    {
        ComplexSpan batch = Batch(site);
        ToLanes(signals, batch);
        site.SolvePilots(batch, solved);
    }

    /// <summary>y = Γ⁻¹ψ on every pilot that is used, as [block][pilot][antenna].</summary>
    [MethodImpl(Lanes.Kernel)]
    public void SolveEachBlock(SiteStatistics site, PilotSharing sharing, ReadOnlySpan<Complex> signals, Span<Complex> solved)
    {
        int size = site.Antennas, perBlock = size * shape.PilotLength;
        for (int start = 0; start < signals.Length; start += perBlock)
        {
            ToUserLanes(sharing, signals.Slice(start, perBlock), size);
            for (int chunk = 0; chunk < sharing.LeadingChunks; chunk++)
            {
                site.SolvePilot(chunk, _signals[chunk].Slice(0, size), _solved[chunk].Slice(0, size));
            }

            FromUserLanes(sharing, _solved, size, solved.Slice(start, perBlock));
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private static void FromUserLanes(PilotSharing sharing, ComplexTable table, int size, Span<Complex> signal)
    {
        int[] firstUsers = sharing.FirstUsers;
        for (int pilot = 0; pilot < firstUsers.Length; pilot++)
        {
            if (firstUsers[pilot] >= 0)
            {
                (uint chunk, uint lane) = Math.DivRem((uint)firstUsers[pilot], (uint)Lanes.Count);
                table[(int)chunk].GetLane((nint)lane, signal.Slice(pilot * size, size));
            }
        }
    }

    /// <summary>Puts each pilot's signal into the lane of its first user, and zero into the other lanes.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void ToUserLanes(PilotSharing sharing, ReadOnlySpan<Complex> signal, int size)
    {
        for (int chunk = 0; chunk < sharing.LeadingChunks; chunk++)
        {
            _signals[chunk].Slice(0, size).Clear();
        }

        int[] firstUsers = sharing.FirstUsers;
        for (int pilot = 0; pilot < firstUsers.Length; pilot++)
        {
            if (firstUsers[pilot] >= 0)
            {
                (uint chunk, uint lane) = Math.DivRem((uint)firstUsers[pilot], (uint)Lanes.Count);
                _signals[(int)chunk].SetLane((nint)lane, signal.Slice(pilot * size, size));
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private RandomStream StreamOf(SiteStatistics site, int block) =>
        site.Drop.Stream(Purpose.PilotSignal, shape.Sites[site.Site].RandomKey, block);

    [MethodImpl(Lanes.Inline)]
    private ComplexSpan Batch(SiteStatistics site)
    {
        _batch = _batch.AtLeast(1, site.Antennas * shape.PilotLength);
        return _batch[0].Slice(0, site.Antennas * shape.PilotLength);
    }

    [MethodImpl(Lanes.Kernel)]
    private void DrawBatch(SiteStatistics site, int firstBlock, Span<Complex> signals)
    {
        Span<RandomStream> streams = stackalloc RandomStream[Lanes.MaxLanes];
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            streams[lane] = StreamOf(site, firstBlock + lane);
        }

        ComplexSpan batch = Batch(site);
        LaneStreams.ComplexNormal(streams, batch);
        site.ColourPilots(batch);
        for (int index = 0; index * batch.Length < signals.Length; index++)
        {
            batch.GetLane(index, signals.Slice(index * batch.Length, batch.Length));
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void DrawBlock(SiteStatistics site, PilotSharing sharing, int block, Span<Complex> signal)
    {
        StreamOf(site, block).ComplexNormal(signal);
        ToUserLanes(sharing, signal, site.Antennas);
        for (int chunk = 0; chunk < sharing.LeadingChunks; chunk++)
        {
            site.ColourPilot(chunk, _signals[chunk].Slice(0, site.Antennas));
        }

        FromUserLanes(sharing, _signals, site.Antennas, signal);
    }
}
