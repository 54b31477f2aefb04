using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>What combining vectors v pick up from each user j, summed over the sites that are added.</summary>
/// <remarks>
/// A row stands for one v in each lane: one user's in a batch of blocks, or those of a chunk of users in one block. It has an entry for
/// each j.
/// </remarks>
internal sealed class Projections(NetworkShape shape)
{
    private readonly ErrorForms _errors = new(shape);
    private readonly ComplexTable _turned = new(shape.Arena, 1, shape.LargestArray);
    private LaneTable _real = new(shape.Arena, 0, 0), _imaginary = new(shape.Arena, 0, 0), _leak = new(shape.Arena, 0, 0), _power = new(shape.Arena, 0, 0);

    /// <summary>Re vᴴĥ_j.</summary>
    [MethodImpl(Lanes.Inline)]
    public LaneSpan Real(int row) => _real[row];

    [MethodImpl(Lanes.Inline)]
    public LaneSpan Imaginary(int row) => _imaginary[row];

    /// <summary>Σ_s (1 + κ_s) ‖v_s‖²: the noise that comes with them.</summary>
    [MethodImpl(Lanes.Inline)]
    public Lanes Noise(int row) => _power[0][row];

    public void Begin(int rows)
    {
        if (_real.Rows < rows)
        {
            int columns = shape.PaddedUsers * Lanes.Count;
            _real = new(shape.Arena, rows, columns);
            _imaginary = new(shape.Arena, rows, columns);
            _leak = new(shape.Arena, rows, columns);
            _power = new(shape.Arena, 1, rows * Lanes.Count);
        }

        _real.Band(0, rows).Scalars.Clear();
        _imaginary.Band(0, rows).Scalars.Clear();
        _leak.Band(0, rows).Scalars.Clear();
        _power.Clear();
    }

    /// <summary>Adds a site whose vectors and estimates have a block in each lane.</summary>
    /// <param name="rows">The row here for each row of <paramref name="vectors"/>.</param>
    /// <param name="quantisationNoise">κ: each user's gain comes back as this much white noise.</param>
    [MethodImpl(Lanes.Kernel)]
    public void AddBlocks(SiteStatistics site, ComplexTable vectors, int[] rows, ComplexTable estimates, double quantisationNoise)
    {
        ComplexSpan all = estimates.All;
        int size = site.Antennas;
        int stride = estimates.Length;
        int users = shape.Users;
        for (int row = 0; row < rows.Length; row++)
        {
            ComplexSpan v = vectors[row];
            LaneSpan real = _real[rows[row]], imaginary = _imaginary[rows[row]];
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

                real[j] += first.Re;
                imaginary[j] += first.Im;
                real[j + 1] += second.Re;
                imaginary[j + 1] += second.Im;
            }
        }

        AddLeaks(site, vectors, rows, quantisationNoise);
    }

    /// <summary>Adds a site whose vectors and estimates have a user in each lane.</summary>
    /// <inheritdoc cref="AddBlocks"/>
    [MethodImpl(Lanes.Kernel)]
    public void AddUsers(SiteStatistics site, ComplexTable vectors, int[] rows, ComplexTable estimates, double quantisationNoise)
    {
        ComplexSpan turned = _turned[0].Slice(0, site.Antennas);
        for (int row = 0; row < rows.Length; row++)
        {
            ComplexSpan v = vectors[row].Slice(0, site.Antennas);
            for (nint n = 0; n < turned.Length; n++)
            {
                turned[n] = new(-v[n].Im, v[n].Re);
            }

            CrossProducts.Add(estimates, v, _real[rows[row]]);
            CrossProducts.Add(estimates, turned, _imaginary[rows[row]]);
        }

        AddLeaks(site, vectors, rows, quantisationNoise);
    }

    /// <summary>vᴴΘ_j v: the mean power from the part of j's channel that is not known, and from quantisation.</summary>
    /// <remarks>Rounding can take that of a strong user's well-known channel below zero.</remarks>
    [MethodImpl(Lanes.Inline)]
    public LaneSpan Leak(int row) => _leak[row];

    /// <summary>After <see cref="AddUpInterference"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public LaneSpan Interference(int row) => _leak[row];

    /// <summary>Replaces a row's leaks by |vᴴĥ_j|² + vᴴΘ_j v, but by only the second for one j.</summary>
    /// <param name="own">That j, or −1.</param>
    [MethodImpl(Lanes.Kernel)]
    public void AddUpInterference(int row, int own)
    {
        LaneSpan real = _real[row], imaginary = _imaginary[row], leak = _leak[row];
        for (nint j = 0; j < shape.Users; j++)
        {
            Lanes unknown = Lanes.Max(default, leak[j]);
            leak[j] = j == own ? unknown : unknown.Plus(real[j], real[j]).Plus(imaginary[j], imaginary[j]);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void AddLeaks(SiteStatistics site, ComplexTable vectors, int[] rows, double quantisationNoise)
    {
        _errors.AddForms(site, vectors, rows, _leak);
        for (int row = 0; row < rows.Length; row++)
        {
            LaneSpan power = _power[0], leak = _leak[rows[row]], gains = site.Drop.Gain[site.Site];
            Lanes energy = vectors[row].Slice(0, site.Antennas).Energy();
            power[rows[row]] += energy * (1 + quantisationNoise);
            for (int j = 0; quantisationNoise > 0 && j < shape.Users; j++)
            {
                leak[j] = leak[j].Plus(energy * quantisationNoise, gains.At(0, j));
            }
        }
    }
}
