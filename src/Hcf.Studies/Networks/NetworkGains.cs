using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Reads the gains of a network file. It detects linear gains, and path losses without their minus sign.</summary>
/// <param name="network">The network, still without sites. Its powers and its number of users are read.</param>
internal sealed class NetworkGains(Network network)
{
    // A user next to a site has an SNR of about 100 dB. Only a path loss without its minus sign gives 200 dB.
    private const double LargestSnrDb = 200;

    /// <summary>
    /// No real receiver has more noise. Above this value, the gains are taken as relative to the noise, and may be positive.
    /// </summary>
    private const double MostRealNoiseDbm = -30;

    /// <summary>A smaller positive gain looks linear. It is rare in dB, but normal for a linear gain beyond a few metres.</summary>
    public const double SmallestDb = 1e-4;

    private const double LeastSnrDb = -60;

    private readonly double[] _bestSnrDb = [.. network.Pilots.Select(_ => double.NegativeInfinity)];
    private JsonInput? _firstNotNegative;
    private int _notNegative;
    private bool _hasNegative;
    private int _read;

    /// <summary>Reads one gain in dB, or negative infinity for no path. Call it for each site's gains in the order of the users.</summary>
    public double Read(JsonInput input)
    {
        double gain = input.IsNothing ? double.NegativeInfinity : input.Number(Ranges.GainDb);
        double snr = gain + 10 * Math.Log10(network.UserPowerMw) - network.NoiseDbm;
        if (snr > LargestSnrDb)
        {
            throw input.Fault(
                $"{input.Name} is {ValueText.Plain(gain)}, which puts the user {Math.Ceiling(snr)} dB above the noise, " +
                $"and the limit is {LargestSnrDb} dB. A path loss is a negative gain.");
        }

        int user = _read++ % _bestSnrDb.Length;
        _bestSnrDb[user] = Math.Max(_bestSnrDb[user], snr);
        if (network.NoiseDbm > MostRealNoiseDbm || gain < 0)
        {
            _hasNegative |= double.IsFinite(gain);
            return gain;
        }

        _firstNotNegative = _firstNotNegative ?? input;
        _notNegative += 1;
        return gain is 0 or >= SmallestDb ? gain : throw input.Fault(
            $"{input.Name} is {ValueText.Plain(gain)}, which looks like a linear gain. " +
            $"Give it in dB: {ValueText.Plain(Math.Round(10 * Math.Log10(gain), 2))}.");
    }

    /// <summary>Checks all gains together. Shadowing can raise a few gains above 0 dB, but not all of them.</summary>
    public void CheckTogether(JsonInput noise, Action<string> warn)
    {
        const string Advice = "Give gains in dB: a path loss is a negative gain, and no path is null.";
        int[] weak =
            [.. _bestSnrDb.Index().Where(user => user.Item is < NoiseWarnings.LeastSnrDb and > double.NegativeInfinity)
                .Select(user => user.Index)];
        if (_bestSnrDb.Max() is < LeastSnrDb and > double.NegativeInfinity and var best)
        {
            warn(noise.Origin.Message(
                $"even the strongest user is received {Math.Floor(-best)} dB below the noise. Check the sign and unit of {noise.Name}."));
        }
        else if (weak.Length > 0)
        {
            warn(noise.Origin.Message($"{NoiseWarnings.DescribeUsers(weak, null)}. {NoiseWarnings.Effect}"));
        }

        if (_firstNotNegative is not { } first)
        {
            return;
        }

        string start = $"{first.Name} is {first.Cell()}";
        if (!_hasNegative)
        {
            throw first.Fault($"{start}, and no gain is below 0 dB, so these look like linear gains or path losses. {Advice}");
        }

        string others = _notNegative > 1 ? $" This also applies to {Wording.Count(_notNegative - 1, "more gain")}." : "";
        warn(first.Origin.Message($"{start}, so the received power is at least the transmitted power.{others} {Advice}"));
    }
}
