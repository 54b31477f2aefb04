using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The uplink powers of an own rule. The rule is asked once for a drop, however many schemes use it.</summary>
internal sealed class OwnUplink(string name) : UplinkRule
{
    private readonly string _key = $"uplink/{name}";

    public override void Start(Drop drop, Span<double> eta)
    {
        if (!drop.RuleArrays.TryGetValue(_key, out RuleArray? powers))
        {
            powers = new(ArrayKind.Real, [eta.Length], new AnswerCheck(drop, name, RuleUse.UplinkPower).UplinkPowers());
            drop.RuleArrays[_key] = powers;
        }

        powers.Values.AsSpan().CopyTo(eta);
    }
}

/// <summary>An own rule that splits the power of each site.</summary>
internal sealed class OwnShares(string name) : SiteRule
{
    public override void Start(Drop drop, DownlinkTerms terms, LaneTable amplitudes)
    {
        double[] eta = new AnswerCheck(drop, name, RuleUse.SitePower, term => RuleArguments.Of(drop.View, terms, term)).SitePowers();
        for (int at = 0; at < eta.Length; at++)
        {
            amplitudes[at % amplitudes.Rows, at / amplitudes.Rows] = Math.Sqrt(eta[at]);
        }
    }
}

/// <summary>The relative downlink powers of an own rule, scaled until the busiest site is at its limit.</summary>
internal sealed class OwnWatts(string name) : UserRule
{
    public override double Allocate(Drop drop, LinearSinr model, LaneTable usage, LaneSpan powers, double gap)
    {
        powers.Scalars.Clear();
        new AnswerCheck(drop, name, RuleUse.UserPower).RelativePowers().CopyTo(powers.Scalars);
        double busiest = 0;
        for (int s = 0; s < usage.Rows; s++)
        {
            busiest = Math.Max(busiest, usage[s].Dot(powers));
        }

        for (int k = 0; k < usage.Columns; k++)
        {
            powers.At(0, k) = busiest > 0 ? powers.At(0, k) / busiest : 0;
        }

        return 0;
    }
}
