using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The channel estimates ĥ = e^(jθ) m + √c Q Γ⁻¹ψ (N × 1) in a batch of consecutive blocks, one block in each lane.</summary>
/// <remarks>
/// A site stores Γ⁻¹ψ for each pilot. It also stores its estimates if it serves enough users, and otherwise computes them on demand, so
/// that memory grows with the clusters. Lanes beyond the last block are zero. Here ψ excludes the LOS components. A drawn pilot signal has
/// none, and they are subtracted from a transmitted or given one.
/// </remarks>
/// <param name="oneSite">Whether only the site that was received last will be read.</param>
internal sealed class BlockEstimates(NetworkShape shape, bool oneSite = false)
{
    /// <summary>A site stores its estimates if it serves at least one in this many users.</summary>
    public const int KeptFrom = 8;

    public const int SmallArray = 8;

    private readonly PilotSignals _signals = new(shape);
    private readonly SiteState[] _sites =
        [.. Enumerable.Repeat(new ComplexTable(shape.Arena, 0, 0), oneSite ? 1 : shape.Sites.Length).Select(empty => new SiteState(empty))];

    private readonly ComplexTable _ofBlock = new(shape.Arena, shape.Chunks, shape.LargestArray);
    private readonly ComplexTable _y = new(shape.Arena, 1, shape.LargestArray);
    private ComplexTable _temporary = new(shape.Arena, 0, 0);
    private ChannelStatistics? _statistics;
    private Complex[] _scattered = [];
    private bool _wereSent;

    public int FirstBlock { get; private set; }

    public int Count { get; private set; }

    public ChannelStatistics Statistics => _statistics ?? throw new InvalidOperationException("No drop was given.");

    /// <summary>Starts the next batch, with as many of the remaining blocks as fit in the lanes.</summary>
    /// <param name="wereSent">Whether the pilots were transmitted through <see cref="TrueChannels"/>.</param>
    public void Begin(ChannelStatistics statistics, int firstBlock, int blocksLeft, bool wereSent = false)
    {
        _statistics = statistics;
        FirstBlock = firstBlock;
        Count = Math.Min(blocksLeft, Lanes.Count);
        _wereSent = wereSent;
    }

    /// <param name="signal">The site's ψ as [block][pilot][antenna].</param>
    /// <param name="skipped">How many blocks of the signal come before the current ones.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Receive(int site, ReadOnlySpan<Complex> signal, int skipped)
    {
        SiteState state = _sites[oneSite ? 0 : site];
        int perBlock = shape.Sites[site].Antennas * shape.PilotLength;
        signal = signal.Slice(skipped * perBlock, Count * perBlock);
        signal = Statistics[site].Los is { } los ? SubtractLos(los, state, signal) : signal;
        state.IsInLanes = false;
        state.IsFormed = false;
        state.WasSolvedInLanes = PilotSignals.UsesBlockLanes(Statistics.Sharing, Count);
        if (state.WasSolvedInLanes)
        {
            state.Batch = state.Batch.AtLeast(1, perBlock);
            _signals.SolveBatch(Statistics[site], signal, state.Batch[0]);
        }
        else
        {
            state.ByBlock = state.ByBlock.Length < signal.Length ? new Complex[signal.Length] : state.ByBlock;
            _signals.SolveEachBlock(Statistics[site], Statistics.Sharing, signal, state.ByBlock);
        }
    }

    /// <summary>1 in the lanes of the blocks in which <paramref name="needed"/> arrived for the site, else 0.</summary>
    [MethodImpl(Lanes.Kernel)]
    public Lanes Presence(int site, Impairment impairment, Arrival needed)
    {
        Span<double> present = stackalloc double[Lanes.MaxLanes];
        for (int index = 0; index < Count; index++)
        {
            present[index] = impairment.Arrived(site, FirstBlock + index, needed) ? 1 : 0;
        }

        return Lanes.Load(ref present[0]);
    }

    /// <summary>A site's estimates, with a row for each user. The table is valid until another site is read.</summary>
    public ComplexTable OfAllUsers(int site)
    {
        SiteState state = InLanes(site);
        return Keeps(site) ? Kept(site, state) : _temporary = Form(site, state, _temporary);
    }

    /// <summary>Writes some users' estimates into the rows of a table, starting at the column <paramref name="offset"/>.</summary>
    /// <param name="amplitudes">A factor for each user. If it is empty, all factors are 1.</param>
    /// <param name="presence">The site's <see cref="Presence"/>. The estimates are multiplied by it.</param>
    /// <param name="isLastUse">Whether the estimates are unlikely to be read again. A small array then does not store them.</param>
    [MethodImpl(Lanes.Kernel)]
    public void CopyTo(
        int site, int[] users, ReadOnlySpan<double> amplitudes, Lanes presence, ComplexTable table, int offset, bool isLastUse)
    {
        SiteState state = InLanes(site);
        SiteStatistics statistics = Statistics[site];
        int size = statistics.Antennas;
        ComplexTable? kept = state.IsFormed || (Keeps(site) && !(isLastUse && size <= SmallArray)) ? Kept(site, state) : null;
        ComplexSpan rows = table.All.From(offset), source = kept is null ? rows : kept.All;
        if (kept is null)
        {
            Estimate(statistics, state, users, rows, table.Length);
        }

        // The lanes beyond the last block are zero anyway.
        bool isInPlace = kept is null && presence.Sum() == Count;
        for (int row = 0, stride = table.Length, keptStride = kept?.Length ?? 0; row < users.Length; row++)
        {
            double amplitude = amplitudes.IsEmpty ? 1 : amplitudes[users[row]];
            if (amplitude != 1 || !isInPlace)
            {
                source.Slice(kept is null ? row * stride : users[row] * keptStride, size)
                    .ScaleInto(presence * amplitude, rows.Slice(row * stride, size));
            }
        }
    }

    /// <summary>One block's estimates with a user in each lane and a row for each chunk. They are valid until the next call.</summary>
    [MethodImpl(Lanes.Kernel)]
    public ComplexTable OfBlock(int site, int index)
    {
        SiteStatistics statistics = Statistics[site];
        int[] pilots = Statistics.Drop.Pilots;
        SiteState state = _sites[oneSite ? 0 : site];
        int size = statistics.Antennas;
        ComplexSpan y = _y[0].Slice(0, size);
        for (int chunk = 0, user = 0; user < pilots.Length; chunk++)
        {
            // Padding lanes keep their old values. These have no effect, because their Q is zero.
            for (int lane = 0; lane < Lanes.Count && user < pilots.Length; lane++, user++)
            {
                if (state.WasSolvedInLanes)
                {
                    state.Batch[0].Slice(pilots[user] * size, size).CopyLane(index, y, lane);
                }
                else
                {
                    y.SetLane(lane, state.ByBlock.AsSpan((index * shape.PilotLength + pilots[user]) * size, size));
                }
            }

            statistics.Estimate(chunk, y, _ofBlock[chunk].Slice(0, size));
            statistics.Los?.AddTo(chunk, state.Phases[0], index, _ofBlock[chunk].Slice(0, size));
        }

        return _ofBlock;
    }

    [MethodImpl(Lanes.Inline)]
    private static void Estimate(SiteStatistics site, SiteState state, ReadOnlySpan<int> users, ComplexSpan estimates, int stride)
    {
        site.Estimate(users, state.Batch[0], estimates, stride);
        site.Los?.AddTo(users, state.Phases[0], estimates, stride);
    }

    private ReadOnlySpan<Complex> SubtractLos(LineOfSight los, SiteState state, ReadOnlySpan<Complex> signal)
    {
        state.Phases = state.Phases.AtLeast(1, shape.Users);
        los.DrawPhases(_wereSent ? Purpose.SentPhase : Purpose.DrawnPhase, FirstBlock, Count, state.Phases[0]);
        if (!_wereSent && !Statistics.Drop.IsObserved)
        {
            return signal;
        }

        _scattered = _scattered.Length < signal.Length ? new Complex[signal.Length] : _scattered;
        Span<Complex> scattered = _scattered.AsSpan(0, signal.Length);
        signal.CopyTo(scattered);
        los.AddToPilots(-1, state.Phases[0], scattered);
        return scattered;
    }

    /// <summary>Copies the site's blocks into lanes, unless they are already there.</summary>
    [MethodImpl(Lanes.Kernel)]
    private SiteState InLanes(int site)
    {
        SiteState state = _sites[oneSite ? 0 : site];
        if (!state.IsInLanes && !state.WasSolvedInLanes)
        {
            int perBlock = shape.Sites[site].Antennas * shape.PilotLength;
            state.Batch = state.Batch.AtLeast(1, perBlock);
            state.IsInLanes = true;
            PilotSignals.ToLanes(state.ByBlock.AsSpan(0, Count * perBlock), state.Batch[0].Slice(0, perBlock));
        }

        return state;
    }

    private bool Keeps(int site) => oneSite || Statistics.Drop.ServedUsers(site) * KeptFrom >= shape.Users;

    private ComplexTable Kept(int site, SiteState state)
    {
        state.Estimates = state.IsFormed ? state.Estimates : Form(site, state, state.Estimates);
        state.IsFormed = true;
        return state.Estimates;
    }

    [MethodImpl(Lanes.Kernel)]
    private ComplexTable Form(int site, SiteState state, ComplexTable table)
    {
        SiteStatistics statistics = Statistics[site];
        table = table.AtLeast(shape.Users, statistics.Antennas);
        Estimate(statistics, state, shape.Everyone, table.All, table.Length);
        return table;
    }

    private sealed class SiteState(ComplexTable empty)
    {
        /// <summary>Γ⁻¹ψ as [pilot][antenna], with a block in each lane.</summary>
        public ComplexTable Batch { get; set; } = empty;

        /// <summary>Γ⁻¹ψ as [block][pilot][antenna], if the blocks were solved one by one.</summary>
        public Complex[] ByBlock { get; set; } = [];

        /// <summary>Each user's e^(jθ), with a block in each lane.</summary>
        public ComplexTable Phases { get; set; } = empty;

        public bool WasSolvedInLanes { get; set; }

        public bool IsInLanes { get; set; }

        public bool IsFormed { get; set; }

        public ComplexTable Estimates { get; set; } = empty;
    }
}
