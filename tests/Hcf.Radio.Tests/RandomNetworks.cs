using System.Numerics;

namespace Hcf.Radio.Tests;

/// <summary>Small networks of every shape, each fixed by its seed.</summary>
internal static class RandomNetworks
{
    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(0, count)];

    public static Network Draw(int seed)
    {
        Random random = new(seed);
        int users = random.Next(1, 12), pilots = random.Next(1, users + 2), sites = random.Next(1, 6);
        bool clustered = random.Next(2) == 0;
        double[] Values(double low, double high) => [.. Enumerable.Range(0, users).Select(_ => low + (high - low) * random.NextDouble())];
        return new()
        {
            UserPowerMw = 50 + 200 * random.NextDouble(),
            NoiseDbm = -98,
            CoherenceBlock = 200,
            PilotLength = pilots,
            Pilots = [.. Enumerable.Range(0, users).Select(_ => random.Next(pilots))],
            AngularSpreadDeg = random.Next(5) switch { 0 => null, 1 => 3, _ => 5 + 40 * random.NextDouble() },
            Seed = seed,
            Sites =
            [
                .. Enumerable.Range(0, sites).Select(
                    s => new Site(random.Next(1, s == 0 ? 22 : 7), 50 + 900 * random.NextDouble(), Values(-130, -90), Values(-180, 180))
                {
                    IsCentral = s == 0 && seed % 3 > 0,
                    Serves = clustered ? [.. Enumerable.Range(0, users).Where(k => k % sites == s || random.Next(3) == 0)] : null,
                }),
            ],
        };
    }

    /// <summary>A network like that of <see cref="Draw"/>, with a random choice of planar arrays, elevations and LOS components.</summary>
    public static Network DrawRealistic(int seed)
    {
        (Network plain, Random random) = (Draw(seed), new(~seed));
        (bool hasElevation, bool hasLos) = (seed % 4 > 0, seed % 3 > 0);
        double[] Values(Func<double, double> of) => [.. plain.Pilots.Select(_ => of(random.NextDouble()))];
        return plain with
        {
            ElevationSpreadDeg = hasElevation && random.Next(4) > 0 ? 20 * random.NextDouble() : 0,
            Sites =
            [
                .. plain.Sites.Select(site => site with
                {
                    Rows = random.GetItems([.. Enumerable.Range(1, site.Antennas).Where(rows => site.Antennas % rows == 0)], 1)[0],
                    ElevationDeg = hasElevation ? Values(u => 20 - 100 * u) : null,
                    KFactorDb = hasLos ? Values(u => u < 0.4 ? double.NegativeInfinity : 50 * u - 30) : null,
                }),
            ],
        };
    }

    /// <summary>The network with random speeds of up to 0.9 Doppler cycles, at which ρ passes through 0. Some users stand still.</summary>
    public static Network Moving(this Network network, int seed)
    {
        Random random = new(seed);
        return network with
        {
            SpeedKmh = [.. network.Pilots.Select((_, k) => k % 3 == 2 ? 0 : 110 * random.NextDouble())],
            CarrierMhz = 3500,
            PrecoderDelayUs = 500 * random.NextDouble(),
        };
    }

    public static Network WithPhaseErrors(this Network network, Func<int, double> degreesOfSite) =>
        network with { Sites = [.. network.Sites.Select((site, s) => site with { PhaseErrorDeg = degreesOfSite(s) })] };

    /// <summary>The network in each of its blocks, which are drawn one at a time.</summary>
    public static IEnumerable<Network> Observed(this Network network, int blocks)
    {
        ChannelStatistics statistics = new(network.ToDrop());
        statistics.Update(0);
        PilotSignals pilots = new(statistics.Drop.Shape);
        return Enumerable.Range(0, blocks)
            .Select(block => network with { Sites = [.. network.Sites.Select((site, s) => Observe(site, s, block))] });

        Site Observe(Site site, int s, int block)
        {
            Complex[] signal = new Complex[site.Antennas * network.PilotLength];
            pilots.Draw(statistics, s, block, signal);
            return site with { Observation = [.. signal.Chunk(site.Antennas)] };
        }
    }

    public static Drop ToDrop(this Network network) => NetworkConversion.Fill(network, new(NetworkConversion.ShapeOf(network)));

    public static SchemeResult Evaluate(this Network network, string scheme, int blocks = 1, double gap = 1e-4) =>
        network.Evaluate([Scheme.Find(scheme)!], blocks, gap)[0];

}
