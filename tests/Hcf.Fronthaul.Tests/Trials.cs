using Hcf.Radio;

namespace Hcf.Fronthaul.Tests;

/// <summary>Short ways to set up and run an experiment.</summary>
internal static class Trials
{
    /// <summary>Few antennas, and no user very close to a site, so that Monte Carlo runs are quick and their means converge.</summary>
    public static Scenario Small { get; } =
        new() { Antennas = 20, CentralAntennas = 8, Users = 4, PilotLength = 2, RadiusM = 200, HeightGapM = 60 };

    public static FronthaulSettings Oran { get; } = new() { Framing = Framing.Oran, Codec = Codec.OranBfp, Bits = 9, DeadlineUs = 100 };

    /// <summary>The rows of a CSV file in tests/vectors.</summary>
    public static Dictionary<string, string>[] Vectors(string name) =>
        Csv.Rows(File.ReadAllLines(Checkout.PathOf("tests", "vectors", name)));

    /// <summary>The scenario with each given site changed.</summary>
    public static Scenario With(this Scenario scenario, Func<GivenSite, int, GivenSite> change) =>
        scenario with { GivenSites = [.. scenario.GivenSites!.Select(change)] };

    public static Experiment Of(Scenario scenario, FronthaulSettings fronthaul, params string[] schemes) =>
        new(scenario, [.. schemes.DefaultIfEmpty("downlink/mr/equal").Select(name => Scheme.Find(name)!)]) { Fronthaul = fronthaul };

    /// <summary>A cBS at the origin, and 4-antenna eAPs at these places, in km.</summary>
    public static Scenario WithEaps(params (double X, double Y)[] places) => new()
    {
        GivenSites =
        [
            new(default, 8, 400, IsCentral: true),
            .. places.Select(place => new GivenSite(new(1e3 * place.X, 1e3 * place.Y), 4, 200)),
        ],
    };

    public static EpochResult Run(this Experiment experiment, int epoch = 0) => experiment.Simulate(epoch, 1).Single();

    public static FronthaulLoad Load(Scenario scenario, FronthaulSettings fronthaul) => Of(scenario, fronthaul).Run().Loads[0];

    public static Simulator NewSimulator(this Experiment experiment) => new(experiment.Resolve());

    /// <summary>Runs one epoch, and returns the links of its first kind of processing.</summary>
    public static (Transport Links, EpochReport Report) RunInside(this Experiment experiment, Action<Hop>? observer = null)
    {
        Simulator simulator = experiment.NewSimulator();
        simulator.Transports[0].Network.Observer = observer;
        EpochReport last = default;
        simulator.Run(0, 1, report => last = report);
        return (simulator.Transports[0], last);
    }
}
