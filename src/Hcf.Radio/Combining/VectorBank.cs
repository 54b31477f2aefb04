using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// One method's vectors for every user in a few blocks. A vector is zero at sites that do not serve its user or are missing.
/// </summary>
/// <remarks>
/// Estimates and vectors have a lane for each user, and a <see cref="Combiner"/> wants one for each block, so this transposes.
/// </remarks>
internal sealed class VectorBank
{
    private readonly NetworkShape _shape;
    private readonly BlockEstimates _estimates;
    private readonly ComplexTable[] _vectors;
    private readonly (Combiner Combiner, ComplexTable All, ComplexTable Heard, ComplexTable Wanted)? _solver;
    private readonly UplinkRule _powers;
    private readonly LaneTable _eta;
    private List<Cluster> _clusters = [];
    private Range _sites;
    private Drop? _drop;
    private bool _allServe, _vectorsAreEstimates;

    public VectorBank(NetworkShape shape, Method method, BlockEstimates estimates)
    {
        (_shape, _estimates, _eta) = (shape, estimates, new(1, shape.Users));
        _powers = method.FormedWith?.Uplink!(shape.Users) ?? new FullUplink();
        _vectors = [.. Enumerable.Range(0, estimates.Capacity).Select(_ => shape.NewUserVectors())];
        if (method.NewCombiner?.Invoke(shape) is { } combiner)
        {
            _solver = (combiner, new(shape.Users, shape.Antennas), new(shape.Users, shape.Antennas), new(shape.Users, shape.Antennas));
        }
    }

    /// <summary>The vectors of one of the current blocks.</summary>
    public ComplexTable this[int index] => _vectorsAreEstimates ? _estimates[index] : _vectors[index];

    /// <param name="sites">Those that work together: all, or one alone for a local method.</param>
    /// <param name="quantisationNoise">κ in the data that the vectors will be applied to, at sites behind a link.</param>
    public void Prepare(ChannelStatistics statistics, Range sites, double quantisationNoise)
    {
        (_drop, _sites, _allServe) = (statistics.Drop, sites, true);
        for (int s = sites.Start.Value; s < sites.End.Value; s++)
        {
            _allServe &= _drop.ServedUsers(s) == _shape.Users;
        }

        if (_solver?.Combiner is { } combiner)
        {
            _clusters = Cluster.Form(_drop, sites, combiner.IsPartial);
            _powers.Start(_drop, _eta.Row(0));
            Weigh(statistics, _eta[0], quantisationNoise);
        }
    }

    /// <summary>Forms the vectors with other powers, until the next <see cref="Prepare"/>.</summary>
    public void Weigh(ChannelStatistics statistics, LaneSpan eta, double quantisationNoise)
    {
        eta.Scalars.CopyTo(_eta[0].Scalars);
        _solver?.Combiner.Prepare(statistics, _eta, quantisationNoise);
    }

    /// <summary>Computes the vectors of the current blocks, from the sites for which <paramref name="needed"/> arrived.</summary>
    public void Compute(Impairment impairment, Arrival needed)
    {
        if (_solver is not (Combiner combiner, ComplexTable all, ComplexTable heard, ComplexTable wanted))
        {
            _vectorsAreEstimates = _allServe && !impairment.HasOutages;
            for (int index = 0; !_vectorsAreEstimates && index < _estimates.Count; index++)
            {
                Mask(index, impairment, needed);
            }

            return;
        }

        ToBlockLanes(all, impairment, needed);
        foreach (Cluster cluster in _clusters)
        {
            Gather(cluster, all, heard);
            combiner.Combine(cluster, heard, wanted);
            ToUserLanes(cluster, wanted);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Mask(int index, Impairment impairment, Arrival needed)
    {
        for (int s = _sites.Start.Value; s < _sites.End.Value; s++)
        {
            (int size, int offset, _, _) = _shape.Sites[s];
            double present = impairment.Arrived(s, _estimates.FirstBlock + index, needed) ? 1 : 0;
            for (int chunk = 0; chunk < _shape.Chunks; chunk++)
            {
                _estimates[index][chunk].Slice(offset, size)
                    .ScaleInto(_drop!.Serves[s][chunk] * present, _vectors[index][chunk].Slice(offset, size));
            }
        }
    }

    /// <summary>Also clears the vectors, since a cluster writes only its own part of them.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void ToBlockLanes(ComplexTable all, Impairment impairment, Arrival needed)
    {
        for (int s = _sites.Start.Value; s < _sites.End.Value; s++)
        {
            (int size, int offset, _, _) = _shape.Sites[s];
            for (int user = 0; user < _shape.Users; user++)
            {
                all[user].Slice(offset, size).Clear();
            }

            for (int index = 0; index < _estimates.Count; index++)
            {
                bool present = impairment.Arrived(s, _estimates.FirstBlock + index, needed);
                for (int user = 0; present && user < _shape.Users; user++)
                {
                    _estimates[index][user / Lanes.Count].Slice(offset, size)
                        .CopyLane(user % Lanes.Count, all[user].Slice(offset, size), index);
                }

                for (int chunk = 0; chunk < _shape.Chunks; chunk++)
                {
                    _vectors[index][chunk].Slice(offset, size).Clear();
                }
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Gather(Cluster cluster, ComplexTable all, ComplexTable heard)
    {
        for (int row = 0; row < cluster.Heard.Length; row++)
        {
            ComplexSpan source = all[cluster.Heard[row]], target = heard[row];
            Lanes amplitude = Math.Sqrt(_eta[0, cluster.Heard[row]]);
            int place = 0;
            foreach (int s in cluster.Sites)
            {
                (int size, int offset, _, _) = _shape.Sites[s];
                for (nint n = 0; n < size; n++)
                {
                    target[place++] = source[offset + n] * amplitude;
                }
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void ToUserLanes(Cluster cluster, ComplexTable wanted)
    {
        for (int row = 0; row < cluster.Wanted.Length; row++)
        {
            (int chunk, int lane) = Math.DivRem(cluster.Heard[cluster.Wanted[row]], Lanes.Count);
            for (int index = 0; index < _estimates.Count; index++)
            {
                ComplexSpan source = wanted[row], target = _vectors[index][chunk];
                int place = 0;
                foreach (int s in cluster.Sites)
                {
                    (int size, int offset, _, _) = _shape.Sites[s];
                    source.Slice(place, size).CopyLane(index, target.Slice(offset, size), lane);
                    place += size;
                }
            }
        }
    }
}
