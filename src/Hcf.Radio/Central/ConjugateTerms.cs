using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Computes the <see cref="BeamTerms"/> of conjugate beamforming, which follow from the statistics alone.</summary>
/// <remarks>The work is split by site and by chunk of users j. Chunks in which the site serves no user are skipped.</remarks>
internal sealed class ConjugateTerms(NetworkShape shape)
{
    /// <summary>[k]: a vector over the users j of the current chunk. The traces have the same layout.</summary>
    private readonly LaneTable _interference = new(shape.Arena, 1, shape.PaddedUsers * Lanes.Count);
    private readonly LaneTable _traces = new(shape.Arena, 1, shape.PaddedUsers * Lanes.Count);
    private readonly LaneTable _gain = new(shape.Arena, 1, shape.Users);
    private LaneTable _contamination = new(shape.Arena, 0, shape.Users);

    public BeamTerms Terms { get; } = BeamTerms.Of(shape);

    /// <summary>[site, user]: √(p_s / tr Φ). This factor scales a channel estimate to the site's full power.</summary>
    public LaneTable Normaliser { get; } = shape.NewSiteMatrix();

    [MethodImpl(Lanes.Kernel)]
    public void Update(ChannelStatistics statistics, Impairment impairment)
    {
        Terms.Begin(statistics.Drop, statistics.Sharing.MaxPartners);
        FindVictims(statistics.Sharing);
        Normaliser.Clear();
        for (int s = 0; s < shape.Sites.Length; s++)
        {
            bool isImpaired = shape.Sites[s].IsEdge && (impairment.HasOutages || impairment.Distortion > 0);
            double share = isImpaired ? impairment.Share(s, Arrival.Downlink) : 1;
            statistics[s].PreparePowerTraces();
            foreach (int chunk in statistics.Drop.ServedChunks(s))
            {
                FindGainAndInterference(statistics, s, chunk);
                if (Terms.Partners > 0)
                {
                    FindContamination(statistics, s, chunk);
                }

                if (isImpaired)
                {
                    ImpairInterference(statistics.Drop, s, share, impairment.Distortion);
                }

                // A fresh channel has no mean gain, so its terms lack the variance that outages add to the means.
                Terms.Fresh?.SetInterference(s, chunk, _interference[0]);
                if (isImpaired)
                {
                    ImpairMeans(chunk, share, impairment.Distortion);
                }

                Terms.SetInterference(s, chunk, _interference[0]);
            }

            Terms.Serving.Pack(s, _gain[0], Terms.Gain.All);
            for (int partner = 0; partner < Terms.Partners; partner++)
            {
                Terms.Serving.Pack(s, _contamination[partner], Terms.Contamination(partner).All);
            }
        }
    }

    private void FindVictims(PilotSharing sharing)
    {
        _contamination = _contamination.Rows < Terms.Partners ? new(shape.Arena, Terms.Partners, shape.Users) : _contamination;
        for (int partner = 0; partner < Terms.Partners; partner++)
        {
            for (int j = 0; j < shape.Users; j++)
            {
                int before = partner == 0 ? j : Terms.Victims(partner - 1)[j];
                Terms.Victims(partner)[j] = before < 0 || sharing.Next(before) == j ? -1 : sharing.Next(before);
            }
        }
    }

    /// <summary>A = √(p_s tr Φ_j) and C² = p_s tr(R_k Φ_j) / tr Φ_j, with the site's power p_s in watts.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void FindGainAndInterference(ChannelStatistics statistics, int s, int chunk)
    {
        LaneSpan gain = _gain[0], scales = Normaliser[s], interference = _interference[0];
        Lanes power = shape.Sites[s].PowerW * statistics.Drop.Serves[s][chunk];
        interference.Scalars.Clear();
        Lanes trace = statistics[s].AddPowerTraces(chunk, power, interference);
        gain[chunk] = Lanes.Sqrt(Lanes.IfPositive(trace, power * trace));
        scales[chunk] = Lanes.Sqrt(Lanes.IfPositive(power * trace, power / trace));
        for (nint k = 0; k < interference.Length; k++)
        {
            // Rounding can take the trace of two orthogonal matrices below zero.
            interference[k] = Lanes.Max(default, interference[k]);
        }
    }

    /// <summary>B = c tr(Q_k Γ⁻¹ Q_j) √(p_s / tr Φ_j), for each other user k on j's pilot.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void FindContamination(ChannelStatistics statistics, int s, int chunk)
    {
        LaneSpan traces = _traces[0], scales = Normaliser[s];
        statistics[s].FindPilotTraces(chunk, traces);
        for (int partner = 0; partner < Terms.Partners; partner++)
        {
            int[] victims = Terms.Victims(partner);
            LaneSpan contamination = _contamination[partner];
            for (int lane = 0, j = chunk * Lanes.Count; lane < Lanes.Count && j < victims.Length; lane++, j++)
            {
                contamination.At(0, j) = victims[j] < 0 ? 0 : traces.At(victims[j], lane) * scales.At(0, j);
            }
        }
    }

    /// <summary>Applies the distortion ρ to C², for a site that transmits in this share of the blocks.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void ImpairInterference(Drop drop, int s, double share, double distortion)
    {
        LaneSpan interference = _interference[0], gains = drop.Gain[s];
        for (int k = 0; k < shape.Users; k++)
        {
            Lanes noise = share * distortion * shape.Sites[s].PowerW * gains.At(0, k);
            interference[k] = noise.Plus(share * (1 - distortion), interference[k]);
        }
    }

    /// <summary>
    /// If the site transmits in a share a of the blocks, each mean x becomes a √(1 − ρ) x, and adds the variance a (1 − a) (1 − ρ) x².
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private void ImpairMeans(int chunk, double share, double distortion)
    {
        double mean = share * Math.Sqrt(1 - distortion), variance = share * (1 - share) * (1 - distortion);
        LaneSpan interference = _interference[0];
        for (int lane = 0, j = chunk * Lanes.Count; lane < Lanes.Count && j < shape.Users; lane++, j++)
        {
            interference.At(j, lane) += variance * _gain[0, j] * _gain[0, j];
            _gain[0, j] *= mean;
            for (int partner = 0; partner < Terms.Partners && Terms.Victims(partner)[j] >= 0; partner++)
            {
                ref double contamination = ref _contamination[partner, j];
                interference.At(Terms.Victims(partner)[j], lane) += variance * contamination * contamination;
                contamination *= mean;
            }
        }
    }
}
