using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The projections vᴴĥ_j and vᴴΘ_j v of combining vectors v for each user j, summed over the added sites.</summary>
/// <remarks>
/// A row has an entry for each j, and one v in each lane. The lanes hold either one user's vectors in a batch of blocks, or the vectors of
/// a chunk of users in one block.
/// </remarks>
internal sealed class Projections(NetworkShape shape)
{
    private readonly ErrorForms _errors = new(shape);
    private readonly ComplexTable _rotated = new(shape.Arena, 1, shape.LargestArray);
    private LaneTable _real = new(shape.Arena, 0, 0), _imaginary = new(shape.Arena, 0, 0), _errorVariance = new(shape.Arena, 0, 0);
    private LaneTable _power = new(shape.Arena, 0, 0), _fresh = new(shape.Arena, 0, 0);

    /// <summary>Re vᴴĥ_j.</summary>
    [MethodImpl(Lanes.Inline)]
    public LaneSpan Real(int row) => _real[row];

    [MethodImpl(Lanes.Inline)]
    public LaneSpan Imaginary(int row) => _imaginary[row];

    /// <summary>Σ_s (1 + κ_s) ‖v_s‖²: the noise power after combining.</summary>
    [MethodImpl(Lanes.Inline)]
    public Lanes Noise(int row) => _power[0][row];

    /// <summary>For moving users: vᴴR_j v, plus the power from quantisation. Rounding can make the value negative.</summary>
    [MethodImpl(Lanes.Inline)]
    public LaneSpan Fresh(int row) => _fresh[row];

    public void Begin(int rows)
    {
        if (_real.Rows < rows)
        {
            int columns = shape.PaddedUsers * Lanes.Count;
            _real = new(shape.Arena, rows, columns);
            _imaginary = new(shape.Arena, rows, columns);
            _errorVariance = new(shape.Arena, rows, columns);
            _fresh = new(shape.Arena, shape.UsersMove ? rows : 0, columns);
            _power = new(shape.Arena, 1, rows * Lanes.Count);
        }

        _real.Band(0, rows).Scalars.Clear();
        _imaginary.Band(0, rows).Scalars.Clear();
        _errorVariance.Band(0, rows).Scalars.Clear();
        _fresh.Clear();
        _power.Clear();
    }

    /// <summary>Adds a site whose vectors and estimates have a block in each lane.</summary>
    /// <param name="rows">The row of the projections for each row of <paramref name="vectors"/>.</param>
    /// <param name="quantisationNoise">κ. Quantisation adds white noise of the power κ β_j for each user j.</param>
    /// <param name="coherence">
    /// The site's <see cref="PhaseErrors.Coherence"/> a. Each vᴴĥ_j is multiplied by a. The rest of its power joins the error variance,
    /// except for the row's own user.
    /// </param>
    [MethodImpl(Lanes.Kernel)]
    public void AddBlocks(
        SiteStatistics site, ComplexTable vectors, int[] rows, ComplexTable estimates, double quantisationNoise, double coherence = 1)
    {
        Lanes a = coherence, scattered = 1 - coherence * coherence;
        ComplexSpan all = estimates.All;
        int size = site.Antennas;
        int stride = estimates.Length;
        int users = shape.Users;
        for (int row = 0; row < rows.Length; row++)
        {
            ComplexSpan v = vectors[row];
            LaneSpan real = _real[rows[row]], imaginary = _imaginary[rows[row]], errors = _errorVariance[rows[row]];
            Lanes ownError = errors[rows[row]];
            for (int j = 0; j < users; j += 2)
            {
                // An odd last user is paired with itself, and its second product goes into the padding.
                ComplexSpan left = all.Slice(j * stride, size), right = all.Slice(Math.Min(j + 1, users - 1) * stride, size);
                ComplexLanes first = default, second = default;
                for (nint n = 0; n < size; n++)
                {
                    ComplexLanes entry = v[n];
                    first = first.PlusConjugate(left[n], entry);
                    second = second.PlusConjugate(right[n], entry);
                }

                real[j] = real[j].Plus(a, first.Re);
                imaginary[j] = imaginary[j].Plus(a, first.Im);
                real[j + 1] = real[j + 1].Plus(a, second.Re);
                imaginary[j + 1] = imaginary[j + 1].Plus(a, second.Im);
                if (coherence < 1)
                {
                    errors[j] = errors[j].Plus(scattered, first.Power());
                    errors[j + 1] = errors[j + 1].Plus(scattered, second.Power());
                }
            }

            errors[rows[row]] = ownError;
        }

        AddErrors(site, vectors, rows, quantisationNoise);
    }

    /// <summary>Adds a site whose vectors and estimates have a user in each lane.</summary>
    /// <inheritdoc cref="AddBlocks" path="/param[@name!='coherence']"/>
    [MethodImpl(Lanes.Kernel)]
    public void AddUsers(SiteStatistics site, ComplexTable vectors, int[] rows, ComplexTable estimates, double quantisationNoise)
    {
        ComplexSpan rotated = _rotated[0].Slice(0, site.Antennas);
        for (int row = 0; row < rows.Length; row++)
        {
            ComplexSpan v = vectors[row].Slice(0, site.Antennas);
            for (nint n = 0; n < rotated.Length; n++)
            {
                rotated[n] = new(-v[n].Im, v[n].Re);
            }

            CrossProducts.Add(estimates, v, _real[rows[row]]);
            CrossProducts.Add(estimates, rotated, _imaginary[rows[row]]);
        }

        AddErrors(site, vectors, rows, quantisationNoise);
    }

    /// <summary>vᴴΘ_j v: the mean power from the estimation error of j's channel, plus that from quantisation.</summary>
    /// <remarks>Rounding can make the value negative for a strong user with an accurate estimate.</remarks>
    [MethodImpl(Lanes.Inline)]
    public LaneSpan ErrorVariance(int row) => _errorVariance[row];

    /// <summary>|vᴴĥ_j|² + vᴴΘ_j v. It is valid after <see cref="SumInterference"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public LaneSpan Interference(int row) => _errorVariance[row];

    /// <summary>Adds |vᴴĥ_j|² to a row's error variances vᴴΘ_j v, for every j except <paramref name="own"/>.</summary>
    /// <param name="own">The user whose signal is wanted, or −1.</param>
    [MethodImpl(Lanes.Kernel)]
    public void SumInterference(int row, int own)
    {
        LaneSpan real = _real[row], imaginary = _imaginary[row], errors = _errorVariance[row];
        for (nint j = 0; j < shape.Users; j++)
        {
            Lanes error = Lanes.Max(default, errors[j]);
            errors[j] = j == own ? error : error.Plus(real[j], real[j]).Plus(imaginary[j], imaginary[j]);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void AddErrors(SiteStatistics site, ComplexTable vectors, int[] rows, double quantisationNoise)
    {
        _errors.AddForms(site, vectors, rows, _errorVariance);
        for (int row = 0; row < rows.Length; row++)
        {
            LaneSpan power = _power[0], errors = _errorVariance[rows[row]], gains = site.Drop.Gain[site.Site];
            Lanes energy = vectors[row].Slice(0, site.Antennas).Energy();
            power[rows[row]] += energy * (1 + quantisationNoise);
            for (int j = 0; quantisationNoise > 0 && j < shape.Users; j++)
            {
                errors[j] = errors[j].Plus(energy * quantisationNoise, gains.At(0, j));
            }

            if (shape.UsersMove)
            {
                site.AddFreshForms(vectors[row], quantisationNoise, _fresh[rows[row]]);
            }
        }
    }
}
