using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The channel estimates ĥ = e^(jθ) m + √c Q Γ⁻¹ψ in a batch of blocks that follow each other, one in each lane.</summary>
/// <remarks>
/// A site holds Γ⁻¹ψ for each pilot. It keeps its estimates only if it serves a good share of the users, and else forms them when they
/// are asked for, so memory follows the clusters. Lanes beyond the last block are zero. Here ψ is without the lines of sight: a
/// pilot signal is drawn so, and one that was sent or given has them taken off.
/// </remarks>
/// <param name="oneSite">Whether only the site that was heard last is asked for.</param>
internal sealed class BlockEstimates(NetworkShape shape, bool oneSite = false)
{
    /// <summary>A site keeps its estimates if it serves one in this many users.</summary>
    public const int KeptFrom = 8;

    private const int SmallArray = 8;

    private readonly PilotSignals _signals = new(shape);
    private readonly Held[] _sites =
        [.. Enumerable.Repeat(new ComplexTable(shape.Arena, 0, 0), oneSite ? 1 : shape.Sites.Length).Select(none => new Held(none))];

    private readonly ComplexTable _ofBlock = new(shape.Arena, shape.Chunks, shape.LargestArray), _y = new(shape.Arena, 1, shape.LargestArray);
    private ComplexTable _passing = new(shape.Arena, 0, 0);
    private ChannelStatistics? _statistics;
    private Complex[] _faded = [];
    private bool _wereSent;

    public int FirstBlock { get; private set; }

    public int Count { get; private set; }

    public ChannelStatistics Statistics => _statistics ?? throw new InvalidOperationException("No drop was given.");

    /// <summary>Moves on to as many of these blocks as fit.</summary>
    /// <param name="wereSent">Whether their pilots went through <see cref="TrueChannels"/>.</param>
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
    public void Hear(int site, ReadOnlySpan<Complex> signal, int skipped)
    {
        Held held = _sites[oneSite ? 0 : site];
        int perBlock = shape.Sites[site].Antennas * shape.PilotLength;
        signal = signal.Slice(skipped * perBlock, Count * perBlock);
        signal = Statistics[site].Los is { } sight ? WithoutSight(sight, held, signal) : signal;
        held.IsSpread = false;
        held.IsFormed = false;
        held.WentTogether = PilotSignals.GoTogether(Statistics.Sharing, Count);
        if (held.WentTogether)
        {
            held.Together = held.Together.AtLeast(1, perBlock);
            _signals.SolveTogether(Statistics[site], Statistics.Sharing, signal, held.Together[0]);
        }
        else
        {
            held.InTurn = held.InTurn.Length < signal.Length ? new Complex[signal.Length] : held.InTurn;
            _signals.SolveInTurn(Statistics[site], Statistics.Sharing, signal, held.InTurn);
        }
    }

    /// <summary>1 in the blocks in which the site has what is needed, else 0.</summary>
    [MethodImpl(Lanes.Kernel)]
    public Lanes Presence(int site, Impairment impairment, Arrival needed)
    {
        Span<double> present = stackalloc double[Lanes.MostLanes];
        for (int index = 0; index < Count; index++)
        {
            present[index] = impairment.Arrived(site, FirstBlock + index, needed) ? 1 : 0;
        }

        return Lanes.Load(ref present[0]);
    }

    /// <summary>A row for each user. It lasts until another site is asked for.</summary>
    public ComplexTable OfEveryone(int site)
    {
        Held held = Spread(site);
        return Keeps(site) ? Kept(site, held) : _passing = Form(site, held, _passing);
    }

    /// <summary>Writes some users' estimates into the rows of a table, from a place on.</summary>
    /// <param name="amplitudes">What multiplies each user's, as <paramref name="scale"/> multiplies all. Empty for 1.</param>
    /// <param name="isLastUse">Whether they are unlikely to be asked for again, so that a small array's are not worth keeping.</param>
    [MethodImpl(Lanes.Kernel)]
    public void CopyTo(int site, int[] users, ReadOnlySpan<double> amplitudes, Lanes scale, ComplexTable table, int place, bool isLastUse)
    {
        Held held = Spread(site);
        SiteStatistics statistics = Statistics[site];
        int size = statistics.Antennas;
        ComplexTable? kept = held.IsFormed || (Keeps(site) && !(isLastUse && size <= SmallArray)) ? Kept(site, held) : null;
        ComplexSpan rows = table.All;
        for (int row = 0; row < users.Length; row++, place += table.Length)
        {
            int user = users[row];
            ComplexSpan target = rows.Slice(place, size), estimate = kept is null ? target : kept[user].Slice(0, size);
            if (kept is null)
            {
                Estimate(statistics, held, user, estimate);
            }

            estimate.ScaleInto(amplitudes.IsEmpty ? scale : scale * amplitudes[user], target);
        }
    }

    /// <summary>One block's estimates with a user in each lane and a row for each chunk. It lasts until the next call.</summary>
    [MethodImpl(Lanes.Kernel)]
    public ComplexTable OfBlock(int site, int index)
    {
        SiteStatistics statistics = Statistics[site];
        int[] pilots = Statistics.Drop.Pilots;
        Held held = _sites[oneSite ? 0 : site];
        int size = statistics.Antennas;
        ComplexSpan y = _y[0].Slice(0, size);
        for (int chunk = 0, user = 0; user < pilots.Length; chunk++)
        {
            // Padding lanes keep what they held, which their Q of zero wipes out.
            for (int lane = 0; lane < Lanes.Count && user < pilots.Length; lane++, user++)
            {
                if (held.WentTogether)
                {
                    held.Together[0].Slice(pilots[user] * size, size).CopyLane(index, y, lane);
                }
                else
                {
                    y.SetLane(lane, held.InTurn.AsSpan((index * shape.PilotLength + pilots[user]) * size, size));
                }
            }

            statistics.Estimate(UserLanes.OfChunk(chunk), y, _ofBlock[chunk].Slice(0, size));
            statistics.Los?.AddTo(chunk, held.Phases[0], index, _ofBlock[chunk].Slice(0, size));
        }

        return _ofBlock;
    }

    [MethodImpl(Lanes.Inline)]
    private static void Estimate(SiteStatistics site, Held held, int user, ComplexSpan estimate)
    {
        site.Estimate(UserLanes.OfUser(user), held.Together[0].Slice(site.Drop.Pilots[user] * site.Antennas, site.Antennas), estimate);
        site.Los?.AddTo(user, held.Phases[0], estimate);
    }

    private ReadOnlySpan<Complex> WithoutSight(LineOfSight sight, Held held, ReadOnlySpan<Complex> signal)
    {
        held.Phases = held.Phases.AtLeast(1, shape.Users);
        sight.DrawPhases(_wereSent ? Purpose.SentPhase : Purpose.DrawnPhase, FirstBlock, Count, held.Phases[0]);
        if (!_wereSent && !Statistics.Drop.IsObserved)
        {
            return signal;
        }

        Span<Complex> faded = (_faded = _faded.Length < signal.Length ? new Complex[signal.Length] : _faded).AsSpan(0, signal.Length);
        signal.CopyTo(faded);
        sight.AddToPilots(-1, held.Phases[0], faded);
        return faded;
    }

    /// <summary>Puts the site's blocks into lanes, if nothing has needed that yet.</summary>
    [MethodImpl(Lanes.Kernel)]
    private Held Spread(int site)
    {
        Held held = _sites[oneSite ? 0 : site];
        if (!held.IsSpread && !held.WentTogether)
        {
            int perBlock = shape.Sites[site].Antennas * shape.PilotLength;
            held.Together = held.Together.AtLeast(1, perBlock);
            held.IsSpread = true;
            PilotSignals.ToLanes(held.InTurn.AsSpan(0, Count * perBlock), held.Together[0].Slice(0, perBlock));
        }

        return held;
    }

    private bool Keeps(int site) => oneSite || Statistics.Drop.ServedUsers(site) * KeptFrom >= shape.Users;

    private ComplexTable Kept(int site, Held held)
    {
        held.Estimates = held.IsFormed ? held.Estimates : Form(site, held, held.Estimates);
        held.IsFormed = true;
        return held.Estimates;
    }

    [MethodImpl(Lanes.Kernel)]
    private ComplexTable Form(int site, Held held, ComplexTable room)
    {
        SiteStatistics statistics = Statistics[site];
        room = room.AtLeast(shape.Users, statistics.Antennas);
        for (int user = 0; user < shape.Users; user++)
        {
            Estimate(statistics, held, user, room[user].Slice(0, statistics.Antennas));
        }

        return room;
    }

    private sealed class Held(ComplexTable none)
    {
        /// <summary>Γ⁻¹ψ as [pilot][antenna], with a block in each lane.</summary>
        public ComplexTable Together { get; set; } = none;

        /// <summary>Γ⁻¹ψ as [block][pilot][antenna], where the blocks were solved in turn.</summary>
        public Complex[] InTurn { get; set; } = [];

        /// <summary>Each user's e^(jθ), with a block in each lane.</summary>
        public ComplexTable Phases { get; set; } = none;

        public bool WentTogether { get; set; }

        public bool IsSpread { get; set; }

        public bool IsFormed { get; set; }

        public ComplexTable Estimates { get; set; } = none;
    }
}
