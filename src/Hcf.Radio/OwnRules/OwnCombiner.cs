using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The vectors of an own method. The rule gets each batch of blocks with the noise scaled to 1.</summary>
internal sealed class OwnCombiner(string name, NetworkShape shape) : Combiner
{

    private readonly LaneTable _eta = new(shape.Arena, 1, shape.Users), _kept = new(shape.Arena, 1, shape.Users);
    private readonly Dictionary<int, HermitianFactor> _matrixOfSite = [];
    private readonly HashSet<int> _currentSites = [];

    // These arrays are reused. New ones would be large objects, and would cause a full garbage collection every few epochs.
    private double[] _estimates = [], _error = [], _answer = [];
    private ChannelStatistics? _statistics;
    private double _quantisationNoise;
    private int _keptChunks;
    private (Cluster Cluster, RuleArray Error)? _last;

    public override void Prepare(ChannelStatistics statistics, Cluster[] clusters, LaneSpan eta, LaneSpan kept, double quantisationNoise)
    {
        _statistics = statistics;
        _quantisationNoise = quantisationNoise;
        _last = null;
        _currentSites.Clear();
        eta.Scalars.CopyTo(_eta[0].Scalars);
        kept.Scalars.CopyTo(_kept[0].Scalars);
        _keptChunks = kept.Length;
    }

    [MethodImpl(Lanes.Kernel)]
    public override void Combine(Cluster cluster, ComplexTable estimates, ComplexTable vectors)
    {
        RuleArray? Argument(string argument) => argument switch
        {
            RuleArguments.Estimates => EstimatesOf(cluster, estimates),
            RuleArguments.Error => ErrorOf(cluster),
            RuleArguments.Wanted => RuleArray.Of(ArrayKind.Whole, cluster.Wanted.Length, index => cluster.Wanted[index]),
            RuleArguments.Sites => RuleArray.Of(ArrayKind.Whole, cluster.Sites.Length, index => cluster.Sites[index]),
            _ => null,
        };
        int wanted = cluster.Wanted.Length;
        Reuse(ref _answer, Blocks, cluster.Antennas, wanted);
        RuleArray answer =
            new AnswerCheck(_statistics!.Drop, name, RuleUse.Vectors, Argument, _answer).Vectors(Blocks, cluster.Antennas, wanted);
        bool isComplex = answer.Kind == ArrayKind.Complex;
        Span<Complex> entries = answer.AsComplex;
        for (int row = 0; row < wanted; row++)
        {
            ComplexSpan vector = vectors[row].Slice(0, cluster.Antennas);
            vector.Clear();
            for (int block = 0, at = row; block < Blocks; block++)
            {
                for (int antenna = 0; antenna < vector.Length; antenna++, at += wanted)
                {
                    vector[antenna, block] = isComplex ? entries[at] : answer.Values[at];
                }
            }
        }
    }

    /// <summary>A complex array at the start of a buffer, which grows if it is too small.</summary>
    private static RuleArray Reuse(ref double[] buffer, params int[] sizes)
    {
        int length = checked((int)RuleArray.LengthOf(ArrayKind.Complex, sizes));
        buffer = buffer.Length < length ? new double[length] : buffer;
        return new(ArrayKind.Complex, sizes, new(buffer, 0, length));
    }

    [MethodImpl(Lanes.Kernel)]
    private RuleArray EstimatesOf(Cluster cluster, ComplexTable estimates)
    {
        RuleArray array = Reuse(ref _estimates, Blocks, cluster.Antennas, shape.Users);
        Span<Complex> entries = array.AsComplex;
        double amplitude = Math.Sqrt(shape.UserPowerW);
        for (int user = 0; user < shape.Users; user++)
        {
            ComplexSpan estimate = estimates[user].Slice(0, cluster.Antennas);
            for (int block = 0, at = user; block < Blocks; block++)
            {
                for (int antenna = 0; antenna < estimate.Length; antenna++, at += shape.Users)
                {
                    entries[at] = amplitude * estimate[antenna, block];
                }
            }
        }

        return array;
    }

    /// <summary>p Σ_j η_j Θ_j plus the quantisation noise. The matrix is block diagonal, with a block for each site.</summary>
    [MethodImpl(Lanes.Kernel)]
    private RuleArray? ErrorOf(Cluster cluster)
    {
        int antennas = cluster.Antennas;
        if (_last is var (known, error) && ReferenceEquals(known, cluster))
        {
            return error;
        }

        if (2L * antennas * antennas > RuleArguments.MostValues)
        {
            return null;
        }

        RuleArray array = Reuse(ref _error, antennas, antennas);
        Span<Complex> entries = array.AsComplex;
        entries.Clear();
        foreach ((int site, int offset) in cluster.Sites.Zip(cluster.Offsets))
        {
            HermitianFactor matrix = MatrixOf(site);
            for (int row = 0; row < matrix.Size; row++)
            {
                for (int column = 0; column < matrix.Size; column++)
                {
                    entries[(offset + row) * antennas + offset + column] = shape.UserPowerW * matrix.Get(row, column);
                }
            }
        }

        _last = (cluster, array);
        return array;
    }

    private HermitianFactor MatrixOf(int site)
    {
        if (!_matrixOfSite.TryGetValue(site, out HermitianFactor? matrix))
        {
            matrix = new(shape.Arena, shape.Sites[site].Antennas);
            _matrixOfSite[site] = matrix;
        }

        if (_currentSites.Add(site))
        {
            double noise = shape.Sites[site].IsEdge ? _quantisationNoise * _statistics!.Drop.ReceivedPower(site, _eta[0]) : 0;
            _statistics![site].SetErrorSum(_eta[0], _kept[0].Slice(0, _keptChunks), noise / shape.UserPowerW, matrix);
        }

        return matrix;
    }
}
