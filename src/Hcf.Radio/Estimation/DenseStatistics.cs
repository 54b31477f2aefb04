using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Writes the N × N correlation matrices T of a chunk of users at one site in the current drop, column by column.</summary>
internal delegate void CorrelationOf(int chunk, ComplexSpan matrices);

/// <summary>The statistics of an array with any covariance: O(N²) numbers and O(N³) work for each user.</summary>
/// <remarks>Matrices are stored column after column, and each user has a lane.</remarks>
internal sealed class DenseStatistics : SiteStatistics
{
    private readonly CorrelationOf _correlationOf;
    private readonly PilotSums _sums;

    /// <summary>Q, R, the conjugate of L⁻¹Q, Ψ and Γ's factor L, with a row for each chunk.</summary>
    private readonly ComplexTable _correlation, _total, _solved, _estimate, _pilots;
    private readonly ComplexTable _work;
    private ComplexTable? _channels;

    public DenseStatistics(Drop drop, int site, CorrelationOf correlationOf)
        : base(drop, site)
    {
        int entries = checked(Antennas * Antennas);
        _correlationOf = correlationOf;
        _sums = new(drop);
        _work = new(Shape.Arena, 1, entries);
        _correlation = new(Shape.Arena, Shape.Chunks, entries);
        _solved = new(Shape.Arena, Shape.Chunks, entries);
        _estimate = new(Shape.Arena, Shape.Chunks, entries);
        _total = Los is null ? _correlation : new(Shape.Arena, Shape.Chunks, entries);
        _pilots = new(Shape.Arena, Shape.Chunks, LaneCholesky.Entries(Antennas));
    }

    [MethodImpl(Lanes.Kernel)]
    public override void Update(double noise, int leadingChunks)
    {
        for (int chunk = 0; chunk < Shape.Chunks; chunk++)
        {
            _correlationOf(chunk, _correlation[chunk]);
            _correlation[chunk].ScaleInto(Drop.Scattered(Site, chunk), _correlation[chunk]);
            if (Los is not null)
            {
                _correlation[chunk].ScaleInto(1, _total[chunk]);
                AddLos(chunk, 1, _total[chunk]);
            }
        }

        _sums.Sum(_correlation);
        for (int chunk = 0; chunk < Shape.Chunks; chunk++)
        {
            _sums.CopyTo(chunk, _work[0]);
            Factor(_work[0], noise, Gamma(chunk));
            FindEstimateCovariance(chunk);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public override void ColourPilot(UserLanes users, ComplexSpan x) =>
        new LaneCholesky(users.In(_pilots[users.Chunk], _work[0]), Antennas).Colour(x);

    [MethodImpl(Lanes.Kernel)]
    public override void SolvePilot(UserLanes users, ComplexSpan signal, ComplexSpan y)
    {
        LaneCholesky gamma = new(users.In(_pilots[users.Chunk], _work[0]), Antennas);
        signal.ScaleInto(1, y);
        gamma.SolveLower(y);
        gamma.SolveUpper(y);
    }

    /// <summary>Q is Hermitian, so its row a is the conjugate of its column a.</summary>
    [MethodImpl(Lanes.Kernel)]
    public override void Estimate(UserLanes users, ComplexSpan y, ComplexSpan estimate)
    {
        for (int a = 0; a < Antennas; a++)
        {
            estimate[a] = users.Inner(Column(_correlation[users.Chunk], a), y) * Math.Sqrt(Shape.PilotEnergy);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public override Lanes AddPowerTraces(int chunk, Lanes weight, LaneSpan sums)
    {
        Lanes trace = Trace(_estimate[chunk]) + (Los?.Power(chunk) ?? default), scale = Lanes.IfPositive(trace * weight, weight / trace);
        _estimate[chunk].ScaleInto(scale, _work[0]);
        CrossProducts.Add(_total, _work[0], sums);
        if (Los is not null)
        {
            _work.Clear();
            AddLos(chunk, scale, _work[0]);
            CrossProducts.Add(_correlation, _work[0], sums);
            Los.AddOverlaps(chunk, scale, sums);
        }

        return trace;
    }

    /// <summary>Users on one pilot share the factor L, so the trace is the inner product of their matrices L⁻¹Q.</summary>
    [MethodImpl(Lanes.Kernel)]
    public override void AddPilotTraces(int chunk, LaneSpan sums)
    {
        _solved[chunk].ScaleInto(Shape.PilotEnergy, _work[0]);
        CrossProducts.Add(_solved, _work[0], sums);
    }

    public override int Terms(int diagonal) => Antennas - diagonal;

    [MethodImpl(Lanes.Kernel)]
    public override void ErrorTerms(int chunk, int firstDiagonal, int endDiagonal, ComplexSpan terms)
    {
        ComplexSpan correlation = _correlation[chunk], estimate = _estimate[chunk];
        for (int m = firstDiagonal, place = 0; m < endDiagonal; m++)
        {
            for (int b = 0, entry = m; b + m < Antennas; b++, entry += Antennas + 1)
            {
                terms[place++] = (correlation[entry] - estimate[entry]) * (m == 0 ? 1.0 : 2.0);
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public override void PairTerms(ComplexSpan v, int firstDiagonal, int endDiagonal, ComplexSpan terms)
    {
        for (int m = firstDiagonal, place = 0; m < endDiagonal; m++)
        {
            for (int b = 0; b + m < Antennas; b++)
            {
                terms[place++] = v[b + m].TimesConjugate(v[b]);
            }
        }
    }

    public override void FactorChannels()
    {
        _channels ??= new(Shape.Arena, Shape.Chunks, _pilots.Length);
        for (int chunk = 0; chunk < Shape.Chunks; chunk++)
        {
            _correlationOf(chunk, _work[0]);
            Factor(_work[0], 0, new(_channels[chunk], Antennas));
        }
    }

    public override void ColourChannel(int chunk, ComplexSpan x) => new LaneCholesky(_channels![chunk], Antennas).Colour(x);

    private LaneCholesky Gamma(int chunk) => new(_pilots[chunk], Antennas);

    [MethodImpl(Lanes.Inline)]
    private ComplexSpan Column(ComplexSpan matrix, int column) => matrix.Slice(column * Antennas, Antennas);

    [MethodImpl(Lanes.Inline)]
    private Lanes Trace(ComplexSpan matrix)
    {
        Lanes trace = default;
        for (int a = 0; a < Antennas; a++)
        {
            trace += Column(matrix, a)[a].Re;
        }

        return trace;
    }

    /// <summary>Adds scale · m mᴴ.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void AddLos(int chunk, Lanes scale, ComplexSpan matrix)
    {
        ComplexSpan m = Los![chunk];
        for (int b = 0; b < Antennas; b++)
        {
            Column(matrix, b).AddScaled(m[b].Conjugate() * scale, m);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Factor(ComplexSpan signal, double noise, LaneCholesky factor)
    {
        Lanes floor = Lanes.Max(noise, Trace(signal) * RoundingNoise);
        for (int attempt = 0; attempt < MaxAttempts; attempt++)
        {
            for (int a = 0; a < Antennas; a++)
            {
                ComplexSpan row = factor.Row(a), column = Column(signal, a);
                for (nint b = 0; b <= a; b++)
                {
                    row[b] = column[b].Conjugate();
                }
            }

            Lanes minPivot = factor.Factor(floor);
            if (minPivot.AtLeast(0.5 * floor))
            {
                return;
            }

            floor = Lanes.IfPositive(minPivot - 0.5 * floor, floor, 8.0 * floor);
        }

        throw Indefinite();
    }

    /// <summary>With Γ = L Lᴴ and X = L⁻¹Q, Ψ = c XᴴX.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void FindEstimateCovariance(int chunk)
    {
        ComplexSpan x = _solved[chunk], correlation = _correlation[chunk];
        for (nint entry = 0; entry < x.Length; entry++)
        {
            x[entry] = correlation[entry].Conjugate();
        }

        Gamma(chunk).SolveRows(x);
        LaneGram.Of(x, Antennas, Shape.PilotEnergy, _estimate[chunk]);
    }
}
