using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The kernel of <see cref="PrecodedDownlink"/>. It sums the gains and powers of the vectors v_j over an epoch.</summary>
internal sealed class PrecoderSums(NetworkShape shape, Impairment impairment, Projections projections)
{
    /// <summary>With phase errors, [site, j]: the sums of Re v_jsᴴĥ_js and of |v_jsᴴĥ_js|².</summary>
    private readonly LaneTable _siteGains = new(shape.Arena, shape.HasPhaseErrors ? shape.Sites.Length : 0, shape.Users);
    private readonly LaneTable _siteSquares = new(shape.Arena, shape.HasPhaseErrors ? shape.Sites.Length : 0, shape.Users);
    private ComplexTable _sent = new(shape.Arena, 0, 0);

    public PhaseErrors? Phases { get; } = PhaseErrors.Of(shape);

    public int Blocks { get; private set; }

    /// <summary>[site]: the number of blocks in which the site had a precoder.</summary>
    public int[] PrecodedBlocks { get; } = new int[shape.Sites.Length];

    /// <summary>[j, k]: Σ (|v_jᴴĥ_k|² + v_jᴴΘ_k v_j), without the first term for k = j.</summary>
    public LaneTable Interference { get; } = shape.NewUserMatrix();

    /// <summary>For moving users, [j, k]: Σ v_jᴴR_k v_j.</summary>
    public LaneTable Fresh { get; } = new(shape.Arena, shape.UsersMove ? shape.Users : 0, shape.Users);

    /// <summary>[site, j]: Σ ‖v_js‖².</summary>
    public LaneTable SitePower { get; } = shape.NewSiteMatrix();

    /// <summary>[j]: the mean of v_jᴴĥ_j.</summary>
    public double[] MeanGain { get; } = new double[shape.Users];

    /// <summary>[j]: Σ |v_jᴴĥ_j − its mean|².</summary>
    public double[] GainDeviations { get; } = new double[shape.Users];

    public void Begin()
    {
        Blocks = 0;
        Interference.Clear();
        SitePower.Clear();
        Fresh.Clear();
        _siteGains.Clear();
        _siteSquares.Clear();
        Array.Clear(MeanGain);
        Array.Clear(GainDeviations);
        Array.Clear(PrecodedBlocks);
    }

    /// <param name="vectors">Gives the vectors of a site, with a row for each user that the site serves.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Add(Func<int, ComplexTable> vectors, BlockEstimates estimates)
    {
        projections.Begin(shape.Users);
        for (int s = 0; s < shape.Sites.Length; s++)
        {
            Send(s, vectors(s), estimates);
        }

        for (int j = 0; j < shape.Users; j++)
        {
            for (int index = 0; index < estimates.Count; index++)
            {
                // Welford's update, because under zero forcing the variance is tiny next to the mean. The mean is real for these arrays.
                double gain = projections.Real(j).At(j, index), step = gain - MeanGain[j];
                double imaginary = projections.Imaginary(j).At(j, index);
                MeanGain[j] += step / (Blocks + index + 1);
                GainDeviations[j] += step * (gain - MeanGain[j]) + imaginary * imaginary;
            }

            projections.SumInterference(j, j);
            LaneSpan interference = projections.Interference(j);
            Span<double> sums = Interference.Row(j);
            for (int k = 0; k < sums.Length; k++)
            {
                sums[k] += interference[k].Sum();
            }

            for (int k = 0; shape.UsersMove && k < sums.Length; k++)
            {
                Fresh[j, k] += Math.Max(projections.Fresh(j)[k].Sum(), 0);
            }
        }

        Blocks += estimates.Count;
    }

    /// <summary>Adds the effect of the phase errors to the mean and the deviations of each user's own gain. Call it once.</summary>
    public void TrackPhases()
    {
        if (Phases is null)
        {
            return;
        }

        for (int s = 0; s < shape.Sites.Length; s++)
        {
            double scattered = 1 - Phases.Coherence[s] * Phases.Coherence[s];
            for (int j = 0; j < shape.Users; j++)
            {
                double mean = Phases.SiteGains[s, j] = _siteGains[s, j] / Blocks;
                GainDeviations[j] += scattered * Math.Max(_siteSquares[s, j] - mean * _siteGains[s, j], 0);
            }
        }

        Phases.Track();
        for (int j = 0; j < shape.Users; j++)
        {
            MeanGain[j] = Phases.Gains.At(0, j);
            GainDeviations[j] += (Blocks - 1) * Phases.Blur.At(0, j);
        }
    }

    /// <summary>Adds one site. An eAP's precoder is scaled by √(1 − ρ), and is 0 in the blocks whose samples do not arrive.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Send(int s, ComplexTable vectors, BlockEstimates estimates)
    {
        DeployedSite site = shape.Sites[s];
        int[] users = estimates.Statistics.Drop.ServedBy(s);
        Lanes kept = estimates.Presence(s, impairment, Arrival.Downlink) * (site.IsEdge ? Math.Sqrt(1 - impairment.Distortion) : 1);
        PrecodedBlocks[s] += (int)estimates.Presence(s, impairment, Arrival.Pilots).Sum();
        _sent = _sent.AtLeast(users.Length, site.Antennas);
        ComplexTable all = estimates.OfAllUsers(s);
        for (int row = 0; row < users.Length; row++)
        {
            SitePower[s, users[row]] += vectors[row].Energy().Sum();
            vectors[row].ScaleInto(kept, _sent[row]);
            if (Phases is not null)
            {
                ComplexLanes gain = _sent[row].Slice(0, site.Antennas).Inner(all[users[row]]);
                _siteGains[s, users[row]] += gain.Re.Sum();
                _siteSquares[s, users[row]] += gain.Power().Sum();
            }
        }

        projections.AddBlocks(
            estimates.Statistics[s], _sent, users, all, site.IsEdge ? impairment.NoiseRatio : 0, Phases?.Coherence[s] ?? 1);
    }
}
