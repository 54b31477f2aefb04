using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>
/// Reads a network file's gains, and tells those that are not gains in dB: linear ones, and path losses without their sign.
/// </summary>
/// <param name="network">Its powers; the sites are still to come.</param>
internal sealed class NetworkGains(Network network)
{
    // A user beside a site is heard at about 100 dB. Twice that comes only from a path loss that has lost its sign.
    private const double LargestSnrDb = 200;

    /// <summary>
    /// No receiver has more noise than this. A file that says so gives its gains over the noise, and they may be positive.
    /// </summary>
    private const double MostRealNoiseDbm = -30;

    /// <summary>No gain in dB comes this near to 0 by chance, and a linear gain is this small from a few metres on.</summary>
    public const double SmallestDb = 1e-4;

    private const double LeastSnrDb = -60;

    private readonly double[] _bestSnrDb = [.. network.Pilots.Select(_ => double.NegativeInfinity)];
    private JsonInput? _firstNotNegative;
    private int _notNegative;
    private bool _hasNegative;
    private int _read;

    /// <summary>Takes each site's gains in the order of the users. It is negative infinity where there is no path.</summary>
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
        _notNegative = _notNegative + 1;
        return gain is 0 or >= SmallestDb ? gain : throw input.Fault(
            $"{input.Name} is {ValueText.Plain(gain)}, which looks like a linear gain. " +
            $"Give it in dB: {ValueText.Plain(Math.Round(10 * Math.Log10(gain), 2))}.");
    }

    /// <summary>Shadowing can lift a user who stands beside a site above 0 dB, but not everyone at every site.</summary>
    public void CheckTogether(JsonInput noise, Action<string> warn)
    {
        const string WayOut = "Give gains in dB: a path loss is a negative gain, and no path is null.";
        int[] weak =
            [.. _bestSnrDb.Index().Where(user => user.Item is < NoiseWarnings.LeastSnrDb and > double.NegativeInfinity)
                .Select(user => user.Index)];
        if (_bestSnrDb.Max() is < LeastSnrDb and > double.NegativeInfinity and var best)
        {
            warn(noise.Origin.Says(
                $"even the strongest user arrives {Math.Floor(-best)} dB below the noise. Check the sign and unit of {noise.Name}."));
        }
        else if (weak.Length > 0)
        {
            warn(noise.Origin.Says($"{NoiseWarnings.Naming(weak, null)}. {NoiseWarnings.Effect}"));
        }

        if (_firstNotNegative is not { } first)
        {
            return;
        }

        string start = $"{first.Name} is {first.Cell()}";
        if (!_hasNegative)
        {
            throw first.Fault($"{start}, and no gain is below 0 dB, so these look like linear gains or path losses. {WayOut}");
        }

        string others = _notNegative > 1 ? $", as with {Wording.Count(_notNegative - 1, "more gain")}" : "";
        warn(first.Origin.Says($"{start}, so all that is sent arrives, or more{others}. {WayOut}"));
    }
}
