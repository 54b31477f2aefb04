using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>One method's vectors, with a block in each lane. A site holds the vectors of its own users, which are 0 in an outage.</summary>
/// <param name="combiner">Null for maximum ratio, whose vectors are the estimates themselves.</param>
internal sealed class VectorBank(NetworkShape shape, Combiner? combiner, bool isPartial, BlockEstimates estimates)
{
    private readonly ComplexTable[] _vectors = [.. Enumerable.Repeat(new ComplexTable(shape.Arena, 0, 0), shape.Sites.Length)];
    private readonly LaneTable _presence = new(shape.Arena, 1, shape.Sites.Length * Lanes.Count);
    private readonly LaneTable _sinr = new(shape.Arena, 1, shape.Users * Lanes.Count);
    private readonly double[] _amplitudes = new double[shape.Users];
    private ComplexTable _gathered = new(shape.Arena, 0, 0), _wanted = new(shape.Arena, 0, 0);
    private Cluster[] _clusters = [];
    private (int First, int End) _sites;

    /// <summary>The ageing that the combiner allows for, or null.</summary>
    public Ageing? Ages { get; init; }

    /// <summary>Each user's <see cref="Combiner.Sinr"/>, from the last computation for all sites together.</summary>
    public LaneSpan Sinr => _sinr[0];

    /// <summary>A row for each user of <see cref="Drop.ServedBy"/>.</summary>
    public ComplexTable this[int site] => _vectors[site];

    /// <summary>Prepares the vectors of all sites, for a central method.</summary>
    public void Prepare(Drop drop)
    {
        _sites = (0, shape.Sites.Length);
        _sinr.Clear();
        _clusters = combiner is null ? [] : Cluster.Form(drop, isPartial);
        _clusters = combiner is { JoinsOverlaps: true } ? Cluster.JoinOverlaps(drop, _clusters) : _clusters;
    }

    /// <summary>Prepares the vectors of one site, for a local method.</summary>
    public void Prepare(Drop drop, int site)
    {
        _sites = (site, site + 1);
        _clusters = combiner is null || drop.ServedUsers(site) == 0 ? [] : [Cluster.OfSite(drop, site, isPartial)];
    }

    /// <summary>Sets the powers that the vectors are formed with, after a <c>Prepare</c>.</summary>
    /// <param name="quantisationNoise">κ in the eAPs' data samples, to which the vectors will be applied.</param>
    public void SetPowers(ChannelStatistics statistics, LaneSpan eta, double quantisationNoise)
    {
        LaneSpan kept = Ages is null ? default : Ages.MeanKept;
        for (int user = 0; combiner is not null && user < _amplitudes.Length; user++)
        {
            _amplitudes[user] = Math.Sqrt(eta.At(0, user) * (Ages is null ? 1 : kept.At(0, user)));
        }

        combiner?.Prepare(statistics, _clusters, eta, kept, quantisationNoise);
    }

    /// <summary>Computes the vectors of the current blocks, from the sites for which <paramref name="needed"/> arrived.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Compute(Impairment impairment, Arrival needed)
    {
        Drop drop = estimates.Statistics.Drop;
        Begin(impairment, needed);
        for (int s = _sites.First; s < _sites.End; s++)
        {
            _vectors[s] = _vectors[s].AtLeast(drop.ServedUsers(s), shape.Sites[s].Antennas);
            if (combiner is null)
            {
                estimates.CopyTo(s, drop.ServedBy(s), [], _presence[0][s], _vectors[s], 0, isLastUse: false);
            }
        }

        foreach (Cluster cluster in _clusters)
        {
            _wanted = _wanted.AtLeast(cluster.Wanted.Length, cluster.Antennas);
            combiner!.Combine(cluster, Gather(cluster, isLastUse: false), _wanted);
            KeepSinr(cluster, combiner.Sinr);
            for (int i = 0; i < cluster.Sites.Length; i++)
            {
                ComplexTable vectors = _vectors[cluster.Sites[i]];
                foreach ((int wanted, int served) in cluster.RowsAt[i])
                {
                    _wanted[wanted].Slice(cluster.Offsets[i], vectors.Length).ScaleInto(_presence[0][cluster.Sites[i]], vectors[served]);
                }
            }
        }
    }

    /// <summary>Computes only <see cref="Sinr"/>.</summary>
    public void ComputeSinr(Impairment impairment)
    {
        Begin(impairment, Arrival.Uplink);
        foreach (Cluster cluster in _clusters)
        {
            combiner!.FindSinr(cluster, Gather(cluster, isLastUse: true));
            KeepSinr(cluster, combiner.Sinr);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void KeepSinr(Cluster cluster, LaneSpan found)
    {
        LaneSpan sinr = Sinr;
        for (int row = 0; found.Length > 0 && row < cluster.Wanted.Length; row++)
        {
            sinr[cluster.Included[cluster.Wanted[row]]] = found[row];
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Begin(Impairment impairment, Arrival needed)
    {
        combiner?.Blocks = estimates.Count;
        LaneSpan presence = _presence[0];
        for (int s = _sites.First; s < _sites.End; s++)
        {
            presence[s] = estimates.Presence(s, impairment, needed);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private ComplexTable Gather(Cluster cluster, bool isLastUse)
    {
        // If a copy would equal the site's own table, the combiner reads that table.
        if (cluster is { Sites: [int site], Antennas: <= BlockEstimates.SmallArray } && combiner!.OnlyReads(cluster)
            && cluster.Included.AsSpan().SequenceEqual(shape.Everyone) && !_amplitudes.AsSpan().ContainsAnyExcept(1)
            && _presence[0][site].Sum() == estimates.Count)
        {
            return estimates.OfAllUsers(site);
        }

        // An odd row length spreads the rows over the cache sets. A power of two would map them to the same sets.
        _gathered = _gathered.AtLeast(cluster.Included.Length, cluster.Antennas | 1);
        for (int i = 0; i < cluster.Sites.Length; i++)
        {
            int s = cluster.Sites[i];
            estimates.CopyTo(s, cluster.Included, _amplitudes, _presence[0][s], _gathered, cluster.Offsets[i], isLastUse);
        }

        return _gathered;
    }
}
