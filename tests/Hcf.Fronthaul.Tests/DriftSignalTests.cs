using Hcf.Radio;

namespace Hcf.Fronthaul.Tests;

/// <summary>Real symbols through drawn channels that age, from sites with drawn phase errors, against the formulas.</summary>
public class DriftSignalTests
{
    private static readonly Scenario Drifting =
        Trials.Small with { CoherenceBlock = 12, CarrierMhz = 3500, SpeedKmh = 40, PhaseErrorDeg = 25, CentralPhaseErrorDeg = 10 };

    private static readonly Dictionary<string, Scenario> Scenarios = new()
    {
        ["lines"] = Drifting,
        ["planes in clusters"] =
            Drifting with { ApRows = 2, CentralRows = 2, ElevationSpreadDeg = 20, Clustering = Clustering.UserCentric },
        ["phase errors alone"] = Drifting with { SpeedKmh = 0, PhaseErrorDeg = 45 },
    };

    [Theory]
    [InlineData("lines", null, 0)]
    [InlineData("lines", 8, 0.05)]
    [InlineData("lines", 4, 0.15)]
    [InlineData("planes in clusters", 8, 0.05)]
    [InlineData("phase errors alone", 8, 0.05)]
    public void Every_users_error_power_is_within_3_percent_of_the_formula_under_every_method(string name, int? bits, double loss)
    {
        // With about as many antennas as users, in a cluster or after heavy loss, zero forcing has no finite mean power.
        Scenario scenario = Scenarios[name];
        Scheme[] schemes =
        [
            .. Scheme.All.Where(scheme => scheme.Method != "mr-published")
                .Where(scheme => scheme.Method != "zf" || (scenario.Clustering == Clustering.None && loss < 0.1))
                .Where(scheme => scheme.Power == (scheme.Method is "mr" or "local-mmse" ? "max-min" : "fractional")),
        ];
        Experiment experiment = new(scenario, schemes)
        {
            Blocks = 40_000,
            SendsSignals = true,
            Fronthaul = new() { Bits = bits, Loss = loss, Mtu = 100, PrecoderDelayUs = 300 },
        };
        Experiment still = experiment with { Scenario = scenario with { SpeedKmh = 0, PhaseErrorDeg = 0 }, Blocks = 1000 };

        ErrorPower[] errors = experiment.RunInside().Report.Errors!, without = still.RunInside().Report.Errors!;

        Assert.All(schemes.Zip(errors, without), each =>
        {
            (Scheme scheme, ErrorPower error, ErrorPower withoutDrift) = each;
            double[] Each(Func<int, double> value) => [.. Enumerable.Range(0, scenario.Users).Select(value)];
            Near.Equal(Each(error.Predicted), Each(error.Measured), 0.03, scheme.Name);

            // The drift is far larger than the tolerance, so a formula that ignores it would fail.
            bool isAffected = scenario.SpeedKmh > 0 || scheme.Link == Link.Downlink;
            Assert.True(!isAffected || Each(k => error.Measured(k) / withoutDrift.Predicted(k)).Max() > 1.1, scheme.Name);
        });
    }
}
