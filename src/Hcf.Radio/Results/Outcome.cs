using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>One scheme's results in the current epoch, in buffers that the next epoch reuses.</summary>
internal sealed class Outcome(Scheme scheme, NetworkShape shape)
{
    public Scheme Scheme => scheme;

    public double[] Se { get; } = new double[shape.Users];

    /// <summary>The rule's gap or residual. For a rule that is solved in each block, this is the largest value.</summary>
    public double Gap { get; set; }

    /// <summary>η in the uplink, as a mean over the blocks.</summary>
    public double[] UserEta { get; } = new double[shape.Users];

    /// <summary>η in the downlink, as [site, user].</summary>
    public LaneTable SiteEta { get; } = shape.NewSiteMatrix();

    /// <summary>
    /// [site, user]: the factor of a user's vector, which is a precoder's amplitude or an LSFD weight. Like <see cref="Gain"/> and
    /// <see cref="Sinr"/>, it applies to the whole epoch. The central uplink adapts to each block, and sets none of them.
    /// </summary>
    public LaneTable Weights { get; } = shape.NewSiteMatrix();

    /// <summary>The mean amplitude with which a user's symbol arrives.</summary>
    public double[] Gain { get; } = new double[shape.Users];

    public double[] Sinr { get; } = new double[shape.Users];

    /// <summary>With moving users: the ages at which <see cref="Sinr"/>, which is then an effective SINR, was computed.</summary>
    public Ageing? Ages { get; private set; }

    /// <summary>[node, user]: the SINR at each of the <see cref="Ages"/>.</summary>
    public LaneTable? SinrByNode { get; private set; }

    /// <summary>With phase errors: the <see cref="PhaseErrors.SiteGains"/>. Each user's gains may be scaled by a factor.</summary>
    public LaneTable? SiteGains { get; private set; }

    /// <summary>The unused share of the users' total power in the uplink, or of the sites' total power in the downlink.</summary>
    public double UnusedShare => scheme.Link == Link.Downlink ? Savings.All : scheme.SavesPower ? 1 - UserEta.Average() : 0;

    /// <summary>As <see cref="UnusedShare"/>, but the power of the sites that are cut off also counts as unused.</summary>
    public double UnradiatedShare => scheme.Link == Link.Downlink ? Savings.WithCutOff : UnusedShare;

    /// <summary>The power that the sites leave unused. It is set by <see cref="Complete"/>, in the downlink only.</summary>
    public SiteSavings Savings { get; private set; }

    public void SetSinr(int user, double sinr, double gain)
    {
        Sinr[user] = sinr;
        Gain[user] = gain;
        Se[user] = (scheme.Link == Link.Uplink ? shape.UplinkPrelog : shape.DownlinkPrelog) * Shannon.Capacity(sinr);
    }

    /// <summary>Keeps the SINRs of the nodes, if the model has any.</summary>
    public void SetAges(LinearSinr model)
    {
        if (model is AgedSinr aged)
        {
            Ages = aged.Ages;
            SinrByNode ??= new(shape.Arena, Ages.Nodes, shape.Users);
            aged.ByNode.All.Scalars.CopyTo(SinrByNode.All.Scalars);
        }
    }

    public void SetPhases(PhaseErrors? phases) => SiteGains = phases?.SiteGains;

    /// <summary>Measures the beams, and takes the results.</summary>
    public void SetSinrs(Beams beams)
    {
        if (beams is not DriftingBeams drifting)
        {
            beams.Measure();
            for (int k = 0; k < Se.Length; k++)
            {
                SetSinr(k, beams.Sinr(k), beams.Gains.At(0, k));
            }

            return;
        }

        drifting.MeasureDrift();
        SetAges(drifting.Model);
        SetPhases(drifting.Phases);
        for (int k = 0; k < Se.Length; k++)
        {
            SetSinr(k, drifting.EffectiveSinr.At(0, k), drifting.TrackedGains.At(0, k));
        }
    }

    /// <summary>Ends the epoch.</summary>
    /// <exception cref="SolverException">An SE is negative or not finite.</exception>
    public void Complete(Drop drop)
    {
        LaneTable isSent = scheme.SavesPower && !scheme.Rule.IsOwn ? SiteEta : Weights;
        Savings = scheme.Link == Link.Downlink ? SiteSavings.Of(drop, SiteEta, isSent) : default;
        for (int k = 0; k < Se.Length; k++)
        {
            if (!(double.IsFinite(Se[k]) && Se[k] >= 0))
            {
                throw new SolverException(FormattableString.Invariant($"{scheme} gave user {k} the SE {Se[k]}."));
            }
        }
    }

    public SchemeResult ToResult() => new(scheme, [.. Se])
    {
        Gap = scheme.IsSolved ? Gap : null,
        UplinkEta = scheme.SavesPower && scheme.Link == Link.Uplink ? [.. UserEta] : null,
        DownlinkEta = scheme.SavesPower && scheme.Link == Link.Downlink
            ? [.. Se.Select((_, k) => shape.Sites.Select((_, s) => SiteEta[s, k]).ToArray())]
            : null,
    };
}
