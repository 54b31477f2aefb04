using Hcf.Radio;
using MathNet.Numerics.Statistics;

namespace Hcf.Fronthaul.Tests;

/// <summary>
/// Real symbols through drawn channels, against the closed forms. Each seed is an independent estimate of the same ratio.
/// </summary>
public class SignalTests
{
    private const int Seeds = 16;

    private static readonly Scenario Short = Trials.Small with { CoherenceBlock = 12 };

    /// <summary>Most links are LOS, and weak enough that no site dominates the others.</summary>
    private static readonly Scenario MostlyLos = Short with
    {
        PathLoss = PathLoss.InfSh,
        ApHeightM = 40,
        RadiusM = 400,
        CarrierMhz = 28_000,
        Fading = Fading.Rician,
        ElevationSpreadDeg = 20,
    };

    private static readonly Dictionary<string, Scenario> Channels = new()
    {
        ["rayleigh lines"] = Short,
        ["rician lines"] = MostlyLos,
        ["rician planes"] = MostlyLos with { ApRows = 2, CentralRows = 2 },
    };

    [Theory]
    [InlineData("rayleigh lines", "ideal")]
    [InlineData("rayleigh lines", "clusters")]
    [InlineData("rayleigh lines", "8 bits")]
    [InlineData("rayleigh lines", "8 bits bfp")]
    [InlineData("rayleigh lines", "lossy")]
    [InlineData("rayleigh lines", "lossy oran")]
    [InlineData("rician lines", "clusters")]
    [InlineData("rician planes", "ideal")]
    [InlineData("rician planes", "8 bits")]
    [InlineData("rician planes", "lossy")]
    public void Measured_error_power_matches_every_method_within_sampling_error(string channels, string links)
    {
        // With as many antennas in a cluster as there are users, zero forcing has an infinite mean power. No estimate of it converges.
        Scheme[] schemes =
            [.. Scheme.All.Where(scheme => scheme.Method != "mr-published" && (links != "clusters" || scheme.Method != "zf"))];
        schemes = links == "lossy oran" ? Array.FindAll(schemes, scheme => scheme.Processing == Processing.Central) : schemes;
        Clustering clustering = links == "clusters" ? Clustering.UserCentric : Clustering.None;
        Experiment experiment = new(Channels[channels] with { Clustering = clustering }, schemes)
        {
            Blocks = 600,
            Fronthaul = links switch
            {
                "8 bits" => new() { Bits = 8 },
                "8 bits bfp" => new() { Bits = 8, Codec = Codec.Bfp },
                "lossy" => new() { Loss = 0.15, Mtu = 100 },
                "lossy oran" => Trials.Oran with { Loss = 0.004, Mtu = 400 },
                _ => new(),
            },
        };

        foreach ((Scheme scheme, double[] logs) in schemes.Zip(LogRatios(experiment)))
        {
            double standardError = logs.StandardDeviation() / Math.Sqrt(Seeds);
            // Zero forcing's power has heavy tails in blocks that lack a site, so more blocks do not narrow its estimate.
            // More blocks also do not help if a user's error comes from the few blocks in which sum-SE power switches the user off.
            bool isHeavy = (links, scheme.Method) is ("lossy" or "lossy oran", "zf")
                || scheme is { Power: "sum-se", AdaptsToEachBlock: true };
            Assert.True(standardError < 0.02 || isHeavy, $"{scheme} is measured only to {standardError}");
            Assert.True(
                Math.Abs(logs.Mean()) < 4 * standardError, $"{scheme} is off by {logs.Mean()}, with a standard error of {standardError}");
        }
    }

    [Fact]
    public void The_published_formula_promises_less_error_than_there_is()
    {
        double[] logs = LogRatios(Trials.Of(Short, new(), "downlink/mr-published/equal") with { Blocks = 600 })[0];
        Assert.True(logs.Mean() > 6 * logs.StandardDeviation() / Math.Sqrt(Seeds));
    }

    [Fact]
    public void Coarse_quantisation_shows_in_the_measured_error()
    {
        double Measured(int? bits) =>
            (Trials.Of(Short, new() { Bits = bits }, "uplink/mmse/full") with { Blocks = 300, SendsSignals = true }).RunInside()
                .Report.Errors![0].Measured(0);
        Assert.True(Measured(1) > 1.2 * Measured(null));
    }

    [Theory]
    [InlineData(null, Codec.LloydMax)]
    [InlineData(12, Codec.LloydMax)]
    [InlineData(12, Codec.Bfp)]
    [InlineData(12, Codec.OranBfp)]
    public void A_site_that_serves_nobody_sends_no_stream(int? bits, Codec codec)
    {
        Scenario unusedSites = Short with { Antennas = 40, Users = 2, Clustering = Clustering.SmallCells };
        Experiment experiment = new(unusedSites, [.. Scheme.All.Where(scheme => scheme.Method != "zf")])
        {
            Blocks = 400,
            SendsSignals = true,
            Fronthaul = new() { Bits = bits, Codec = codec },
        };

        ErrorPower[] errors = experiment.RunInside().Report.Errors!;

        Assert.All(
            experiment.Schemes.Zip(errors).Where(pair => pair.First.Power is "full" or "equal"),
            pair => Assert.InRange(pair.Second.Measured(0) / pair.Second.Predicted(0), 0.5, 2));
    }

    /// <summary>[scheme][seed]: ln(measured / predicted), as a mean over the users.</summary>
    /// <remarks>
    /// If sum-SE power switches a user off, one block causes all its error. The logarithm of such a noisy ratio is biased, so the ratio
    /// minus 1 is used instead.
    /// </remarks>
    private static double[][] LogRatios(Experiment experiment)
    {
        ErrorPower[][] runs =
            [.. Enumerable.Range(0, Seeds)
                .Select(seed => (experiment with { Seed = seed, SendsSignals = true }).RunInside().Report.Errors!)];
        return
        [
            .. experiment.Schemes.Select((scheme, index) => runs
                .Select(run => Enumerable.Range(0, Short.Users).Select(k => run[index].Measured(k) / run[index].Predicted(k))
                    .Average(ratio => scheme is { Power: "sum-se", AdaptsToEachBlock: true } ? ratio - 1 : Math.Log(ratio)))
                .ToArray()),
        ];
    }
}
