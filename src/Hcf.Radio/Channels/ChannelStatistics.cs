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

        for (int chunk = 0; chunk < _shape.Chunks; chunk++)
        {
            SumOverPilot(site, chunk);
            Lanes error = PilotCovariance.Factor(
                site, chunk, noise, Correlation[chunk].Slice(site.Offset, site.Antennas), Solved[chunk].Slice(site.Offset, site.Antennas));
            DescribeEstimate(site, chunk, error);
        }
    }

    /// <summary>c Σ R e_0 over the users on each lane's pilot.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void SumOverPilot(SiteShape site, int chunk)
    {
        ComplexSpan sums = PilotCovariance.Column(site, chunk);
        LaneSpan same = Sharing.SamePilot.All;
        int chunks = _shape.Chunks;
        for (int source = 0; source < chunks; source++)
        {
            LaneSpan parts = Correlation[source].Slice(site.Offset, site.Antennas).Parts;
            LaneSpan weights = same.Slice(source * Lanes.Count * chunks, Lanes.Count * chunks);
            Lanes scale = source == chunks - 1 ? _shape.PilotEnergy : 1;
            for (nint m = 0; m < sums.Length; m++)
            {
                ComplexLanes sum = source == 0 ? default : sums[m];
                for (nint lane = 0; lane < Lanes.Count; lane++)
                {
                    Lanes weight = weights[lane * chunks + chunk];
                    sum = new(sum.Re.Plus(parts.At(2 * m, lane), weight), sum.Im.Plus(parts.At(2 * m + 1, lane), weight));
                }

                sums[m] = sum * scale;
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
