using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>A site's whitened channel A = L⁻¹ Ĥ √η, which is N × K. Here L Lᴴ = Z = Σ η Θ + I/p.</summary>
internal sealed class StreamAntennas(NetworkShape shape, int site)
{
    private readonly HermitianFactor _noise = new(shape.Arena, shape.Sites[site].Antennas);

    public int Site => site;

    public int Count => _noise.Size;

    /// <summary>The columns of V = L⁻ᴴA. The site combines its samples by Vᴴ, and transmits V u.</summary>
    public ComplexTable Vectors { get; } = new(shape.Arena, shape.Users, shape.Sites[site].Antennas);

    /// <summary>V u for some vectors u, after <see cref="Precode"/>.</summary>
    public ComplexTable Precoders { get; } = new(shape.Arena, shape.Users, shape.Sites[site].Antennas);

    public void Prepare(ChannelStatistics statistics, LaneSpan eta, ResidualNoise work) =>
        work.Build(statistics[site], shape.Everyone, eta, kept: default, quantisationNoise: 0, _noise);

    /// <summary>Estimates the site's channels from its pilot signal, and adds the rows of A to the stack.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void AddRows(BlockEstimates estimates, ReadOnlySpan<Complex> signal, LaneSpan eta, RowStack stack, bool keepsVectors)
    {
        estimates.Receive(site, signal, 0);
        ComplexTable own = estimates.OfAllUsers(site);
        for (int k = 0; k < shape.Users; k++)
        {
            own[k].Slice(0, Count).ScaleInto(Math.Sqrt(eta.At(0, k)), Vectors[k]);
        }

        _noise.SolveLower(Vectors, shape.Users, 0);
        stack.AddColumns(Vectors);
        for (int k = 0; keepsVectors && k < shape.Users; k++)
        {
            _noise.SolveUpper(Vectors[k]);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public void Precode(ComplexTable vectors, int count)
    {
        for (int row = 0; row < count; row++)
        {
            ComplexSpan precoder = Precoders[row], u = vectors[row];
            precoder.Clear();
            for (int j = 0; j < u.Length; j++)
            {
                precoder.AddScaled(u[j], Vectors[j]);
            }
        }
    }
}
