using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Works out the <see cref="BeamTerms"/> of conjugate beamforming, which follow from the statistics alone.</summary>
internal sealed class ConjugateTerms(NetworkShape shape)
{
    private readonly ComplexTable _sums = new(shape.Chunks, shape.LargestArray), _weighted = new(shape.Chunks, shape.LargestArray);
    private readonly LaneTable _traces = shape.NewUserMatrix();

    public BeamTerms Terms { get; } = new(shape);

    /// <summary>√(p / tr Φ), as [site, user]: what gives an estimate the site's whole power.</summary>
    public LaneTable Normaliser { get; } = shape.NewSiteMatrix();

    public void Update(ChannelStatistics statistics, Impairment impairment)
    {
        FindVictims(statistics.Sharing);
        for (int s = 0; s < shape.Sites.Length; s++)
        {
            AddGainAndInterference(statistics, s);
            if (Terms.Partners > 0)
            {
                AddContamination(statistics, s);
            }

            if (shape.Sites[s].IsEdge && (impairment.HasOutages || impairment.Distortion > 0))
            {
                Impair(statistics.Drop, s, impairment.Share(s, Arrival.Downlink), impairment.Distortion);
            }
        }
    }

    private void FindVictims(PilotSharing sharing)
    {
        Terms.SetPartners(sharing.MostPartners);
        for (int partner = 0; partner < Terms.Partners; partner++)
        {
            for (int j = 0; j < shape.Users; j++)
            {
                int before = partner == 0 ? j : Terms.Victims(partner - 1)[j];
                Terms.Victims(partner)[j] = before < 0 || sharing.Next(before) == j ? -1 : sharing.Next(before);
            }
        }
    }

    /// <summary>
    /// A = √(p tr Φ_j) and C² = p tr(R_k Φ_j) / tr Φ_j. As R is Toeplitz, the trace needs only the sums of Φ's diagonals.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private void AddGainAndInterference(ChannelStatistics statistics, int s)
    {
        (int size, int offset, double power, _) = shape.Sites[s];
        LaneSpan gain = Terms.Gain[s], serves = statistics.Drop.Serves[s], scales = Normaliser[s], interference = Terms.Interference(s);
        for (int chunk = 0; chunk < shape.Chunks; chunk++)
        {
            ComplexSpan sums = _sums[chunk].Slice(0, size);
            Sandwich.DiagonalSums(
                statistics.EstimateColumn[chunk].Slice(offset, size), statistics.Generator[chunk].Slice(offset, size - 1), sums);
            Lanes trace = sums[0].Re * serves[chunk], scale = Lanes.IfPositive(trace, power / trace);
            gain[chunk] = Lanes.Sqrt(Lanes.IfPositive(trace, power * trace));
            scales[chunk] = Lanes.Sqrt(scale);
            sums[0] = new(trace * scale, default);
            for (nint m = 1; m < size; m++)
            {
                sums[m] *= scale + scale;
            }
        }

        interference.Scalars.Clear();
        CrossProducts.Add(statistics.Correlation, offset, _sums, 0, size, interference);
        for (nint i = 0; i < interference.Length; i++)
        {
            // Rounding can take the trace of two orthogonal matrices below zero.
            interference[i] = Lanes.Max(default, interference[i]);
        }
    }

    /// <summary>B = c tr(R_k Γ⁻¹ R_j) √(p / tr Φ_j). The trace follows from the corner entry and both users' generators.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void AddContamination(ChannelStatistics statistics, int s)
    {
        (int size, int offset, _, _) = shape.Sites[s];
        LaneSpan traces = _traces.All;
        traces.Scalars.Clear();
        for (int chunk = 0; chunk < shape.Chunks; chunk++)
        {
            ComplexSpan generator = statistics.Generator[chunk].Slice(offset, size - 1), weighted = _weighted[chunk];
            ComplexSpan solved = statistics.Solved[chunk].Slice(offset, size), corner = _sums[chunk];
            for (nint m = 0; m < size - 1; m++)
            {
                weighted[m] = generator[m] * (double)(size - 2 - 2 * m);
            }

            for (nint m = 0; m < size; m++)
            {
                corner[m] = solved[m] * (shape.PilotEnergy * size);
            }
        }

        CrossProducts.Add(statistics.Correlation, offset, _sums, 0, size, traces);
        CrossProducts.Add(statistics.Generator, offset, _weighted, 0, size - 1, traces);
        Span<double> scales = Normaliser.Row(s);
        for (int partner = 0; partner < Terms.Partners; partner++)
        {
            int[] victims = Terms.Victims(partner);
            Span<double> contamination = Terms.Contamination(partner).Row(s);
            for (int j = 0; j < victims.Length; j++)
            {
                contamination[j] = victims[j] < 0 ? 0 : traces.At(victims[j] * shape.Chunks, j) * scales[j];
            }
        }
    }

    /// <summary>A site that sends in a share of the blocks gives that share of its mean, and the rest of it becomes variance.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Impair(Drop drop, int s, double share, double distortion)
    {
        int chunks = shape.Chunks;
        double mean = share * Math.Sqrt(1 - distortion), variance = share * (1 - share) * (1 - distortion);
        LaneSpan interference = Terms.Interference(s);
        for (int k = 0; k < shape.Users; k++)
        {
            Lanes noise = share * distortion * shape.Sites[s].PowerW * drop.Gain[s, k];
            for (nint chunk = 0; chunk < chunks; chunk++)
            {
                interference[k * chunks + chunk] = noise.Plus(share * (1 - distortion), interference[k * chunks + chunk]);
            }
        }

        for (int j = 0; j < shape.Users; j++)
        {
            interference.At(j * chunks, j) += variance * Terms.Gain[s, j] * Terms.Gain[s, j];
            Terms.Gain[s, j] *= mean;
            for (int partner = 0; partner < Terms.Partners && Terms.Victims(partner)[j] >= 0; partner++)
            {
                ref double contamination = ref Terms.Contamination(partner)[s, j];
                interference.At(Terms.Victims(partner)[j] * chunks, j) += variance * contamination * contamination;
                contamination *= mean;
            }
        }
    }
}
