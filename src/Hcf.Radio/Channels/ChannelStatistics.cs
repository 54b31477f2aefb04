using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// What MMSE estimation knows in one drop: R, Γ, Φ = c R Γ⁻¹ R and Θ = R − Φ, each in O(N) numbers for every site and user.
/// </summary>
/// <remarks>Each user has a lane, with its own copy of its pilot's Γ. One kernel therefore serves arrays of every size.</remarks>
internal sealed class ChannelStatistics(Drop drop)
{
    private readonly NetworkShape _shape = drop.Shape;
    private readonly ComplexTable _work = new(2, 2 * drop.Shape.LargestArray);

    private readonly double[] _pilotSums = new double[2 * drop.Shape.LargestArray * drop.Shape.PilotLength];

    public Drop Drop => drop;

    public PilotSharing Sharing { get; } = new(drop.Shape);

    /// <summary>Γ = c Σ R + noise, summed over the users on a pilot.</summary>
    public Covariances PilotCovariance { get; } = new(drop.Shape);

    /// <summary>R e_0.</summary>
    public ComplexTable Correlation { get; } = drop.Shape.NewUserVectors();

    /// <summary>Γ⁻¹ R e_0.</summary>
    public ComplexTable Solved { get; } = drop.Shape.NewUserVectors();

    /// <summary>Φ e_0.</summary>
    public ComplexTable EstimateColumn { get; } = drop.Shape.NewUserVectors();

    /// <summary>Φ's generator (see <see cref="Sandwich"/>), in the first N − 1 of each site's N places.</summary>
    public ComplexTable Generator { get; } = drop.Shape.NewUserVectors();

    /// <summary>Follows the drop.</summary>
    /// <param name="pilotNoise">κ: quantisation noise over received power, in the pilots of sites behind a link.</param>
    public void Update(double pilotNoise)
    {
        Sharing.Update(drop.Pilots);
        PilotCovariance.Keep(Sharing.LeadingChunks);
        for (int s = 0; s < _shape.Sites.Length; s++)
        {
            UpdateSite(s, _shape.Sites[s].IsEdge && pilotNoise > 0 ? 1 + pilotNoise * drop.ReceivedPower(s) : 1);
        }
    }

    /// <summary>Writes the first entries of Θ[b+m,b], times a scale. The diagonal is a palindrome, so half of it says all.</summary>
    [MethodImpl(Lanes.Inline)]
    public void ErrorDiagonal(SiteShape site, int chunk, int m, Lanes scale, ComplexSpan entries) => Sandwich.ComplementDiagonal(
        Correlation[chunk][site.Offset + m] - EstimateColumn[chunk][site.Offset + m],
        Generator[chunk].Slice(site.Offset, site.Antennas - 1),
        m,
        scale,
        entries);

    [MethodImpl(Lanes.Kernel)]
    private void UpdateSite(int s, double noise)
    {
        SiteShape site = _shape.Sites[s];
        for (int chunk = 0; chunk < _shape.Chunks; chunk++)
        {
            ComplexSpan column = Correlation[chunk].Slice(site.Offset, site.Antennas);
            _shape.Scattering.FirstColumn(drop.Gain[s][chunk], drop.Cosine[s][chunk], drop.Sine[s][chunk], column);
        }

        SumOverPilots(site);
        for (int chunk = 0; chunk < _shape.Chunks; chunk++)
        {
            HandOutSums(site, chunk);
            Lanes error = PilotCovariance.Factor(
                site, chunk, noise, Correlation[chunk].Slice(site.Offset, site.Antennas), Solved[chunk].Slice(site.Offset, site.Antennas));
            DescribeEstimate(site, chunk, error);
        }
    }

    /// <summary>Σ R e_0 over the users on each pilot, as [pilot][antenna] with real and imaginary parts in turn.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void SumOverPilots(SiteShape site)
    {
        int parts = 2 * site.Antennas;
        Span<double> sums = _pilotSums.AsSpan(0, parts * _shape.PilotLength);
        sums.Clear();
        for (int user = 0; user < _shape.Users; user++)
        {
            LaneSpan column = Correlation[user / Lanes.Count].Slice(site.Offset, site.Antennas).Parts;
            Span<double> sum = sums.Slice(drop.Pilots[user] * parts, parts);
            for (int i = 0, lane = user % Lanes.Count; i < sum.Length; i++)
            {
                sum[i] += column.At(i, lane);
            }
        }
    }

    /// <summary>Gives each user of a chunk c times the sum of its pilot.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void HandOutSums(SiteShape site, int chunk)
    {
        LaneSpan column = PilotCovariance.Column(site, chunk).Parts;
        column.Scalars.Clear();
        double energy = _shape.PilotEnergy;
        for (int lane = 0, user = chunk * Lanes.Count; lane < Lanes.Count && user < _shape.Users; lane++, user++)
        {
            ReadOnlySpan<double> sum = _pilotSums.AsSpan(drop.Pilots[user] * column.Length, column.Length);
            for (int i = 0; i < sum.Length; i++)
            {
                column.At(i, lane) = energy * sum[i];
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void DescribeEstimate(SiteShape site, int chunk, Lanes predictionError)
    {
        (int offset, int size) = (site.Offset, site.Antennas);
        ComplexSpan diagonals = _work[0], product = _work[1].Slice(0, size), generator = Generator[chunk].Slice(offset, size);
        ToeplitzProduct.Unfold(Correlation[chunk].Slice(offset, size), _shape.PilotEnergy, diagonals);
        ToeplitzProduct.Multiply(diagonals, Solved[chunk].Slice(offset, size), EstimateColumn[chunk].Slice(offset, size));
        ToeplitzProduct.Multiply(diagonals, PilotCovariance.Predictor(site), product);
        Lanes scale = 1.0 / Lanes.Sqrt(predictionError * _shape.PilotEnergy);
        for (nint m = 1; m < size; m++)
        {
            generator[m - 1] = product[m] * scale;
        }
    }
}
