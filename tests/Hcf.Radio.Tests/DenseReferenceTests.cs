namespace Hcf.Radio.Tests;

public class DenseReferenceTests
{
    private static readonly Scenario Small = new() { Antennas = 32, CentralAntennas = 16 };

    private static readonly Scenario WithLos =
        Small with { PathLoss = PathLoss.UmiStreet, Fading = Fading.Rician, ApRows = 2, CentralRows = 4, ElevationSpreadDeg = 5 };

    private static readonly Dictionary<string, Scenario> Corners = new()
    {
        ["one user"] = Small with { Users = 1, PilotLength = 1 },
        ["7 users on 4 pilots"] = Small with { Users = 7 },
        ["more pilots than users"] = Small with { Users = 3, PilotLength = 10 },
        ["one pilot"] = Small with { PilotLength = 1 },
        ["more users than antennas"] = Small with { Antennas = 8, CentralAntennas = 4, Users = 19, PilotLength = 10 },
        ["single-antenna APs"] = Small with { ApAntennas = 1 },
        ["no spread"] = Small with { AngularSpreadDeg = 0 },
        ["no correlation"] = Small with { Correlation = Correlation.None },
        ["2 m radius"] = Small with { RadiusM = 2 },
        ["50 km radius"] = Small with { RadiusM = 50_000 },
        ["20 dB shadowing"] = Small with { ShadowingDb = 20 },
        ["all LOS"] = WithLos with { RadiusM = 15 },
        ["LOS without spread"] = WithLos with { AngularSpreadDeg = 0, ElevationSpreadDeg = 0 },
        ["LOS without correlation"] = WithLos with { Correlation = Correlation.None },
        ["LOS with single-column arrays"] = WithLos with { ApRows = 4, CentralRows = 16 },
    };

    public static TheoryData<int> Seeds => RandomNetworks.Seeds(40);

    public static TheoryData<string> CornerNames => [.. Corners.Keys];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_downlink_equals_the_dense_equations(int seed) => CompareDownlink(RandomNetworks.Draw(seed), 1e-8);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_central_uplink_equals_the_dense_equations(int seed)
    {
        foreach (string method in (string[])["mr", "mmse", "p-mmse", "rzf", "zf"])
        {
            CompareUplink(RandomNetworks.Draw(seed).WithObservation(), method, 1e-6);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Planar_arrays_and_los_components_equal_the_dense_equations(int seed)
    {
        Network network = RandomNetworks.DrawRealistic(seed).WithObservation();
        CompareDownlink(network, 1e-8);
        CompareUplink(network, ((string[])["mr", "mmse", "p-mmse", "rzf", "zf"])[seed % 5], 1e-6);
    }

    /// <summary>The kernels process long rows in pieces, and four rows at a time.</summary>
    [Theory]
    [InlineData(3, 3)]
    [InlineData(5, 7)]
    [InlineData(9, 15)]
    public void A_large_planar_array_equals_the_dense_equations(int rows, int columns)
    {
        Network network = new Scenario
        {
            Antennas = rows * columns,
            CentralAntennas = rows * columns,
            CentralRows = rows,
            Users = 3,
            PilotLength = 2,
            RadiusM = 100,
            PathLoss = PathLoss.UmiStreet,
            Fading = Fading.Rician,
            ElevationSpreadDeg = 5,
        }.Drop(1, 0).WithObservation();
        DenseModel dense = new(network);

        Near.Equal(dense.DownlinkSe(dense.EqualEta(), coherent: true), network.Evaluate("downlink/mr/equal").Se, 1e-8);
        Near.Equal(dense.UplinkSe("mr"), network.Evaluate("uplink/mr/full").Se, 1e-6);
        Near.Equal(dense.UplinkSe("mmse"), network.Evaluate("uplink/mmse/full").Se, 1e-6);
    }

    [Theory]
    [MemberData(nameof(CornerNames))]
    public void Corner_cases_equal_the_dense_equations(string corner)
    {
        for (int epoch = 0; epoch < 4; epoch++)
        {
            // At 2 m the pilot covariance's condition number is 1e11, which leaves both sides five digits.
            Network network = Corners[corner].Drop(1, epoch).WithObservation();
            CompareDownlink(network, corner == "2 m radius" ? 1e-4 : 1e-6);
            CompareUplink(network, "mr", corner == "2 m radius" ? 1e-4 : 1e-6);
        }
    }

    [Theory]
    [MemberData(nameof(CornerNames))]
    public void Corner_cases_are_finite_and_converge_under_every_scheme(string corner)
    {
        for (int epoch = 0; epoch < 15; epoch++)
        {
            foreach (SchemeResult result in Corners[corner].Drop(2, epoch).Evaluate(Scheme.All, 10))
            {
                Assert.All(result.Se, se => Assert.InRange(se, double.Epsilon, 64));
                Assert.InRange(result.Gap ?? 0, 0, 1e-4);
            }
        }
    }

    [Fact]
    public void Gains_beyond_double_precision_stay_finite()
    {
        Scenario extreme = new() { RadiusM = 2, ShadowingDb = 30, AngularSpreadDeg = 1, CentralAntennas = 64 };
        Scheme joint = Scheme.Find("uplink/mmse/joint-max-min")!;
        for (int epoch = 0; epoch < 10; epoch++)
        {
            Assert.All(
                extreme.Drop(1, epoch).Evaluate([.. Scheme.All.Except([joint])], 10).SelectMany(result => result.Se),
                se => Assert.InRange(se, 0, 100));
        }

        // The proof of joint max-min needs the exact optimal combiner, which rounding prevents here.
        Assert.Throws<Numerics.SolverException>(
            () => Enumerable.Range(0, 10).Sum(epoch => extreme.Drop(1, epoch).Evaluate([joint], 10).Count));
    }

    private static void CompareDownlink(Network network, double tolerance)
    {
        DenseModel dense = new(network);
        foreach ((string method, bool coherent) in new[] { ("mr", true), ("mr-published", false) })
        {
            Near.Equal(dense.DownlinkSe(dense.EqualEta(), coherent), network.Evaluate($"downlink/{method}/equal").Se, tolerance, method);
            SchemeResult best = network.Evaluate($"downlink/{method}/max-min");
            Near.Equal(dense.DownlinkSe(best.DownlinkEta!, coherent), best.Se, tolerance, $"{method} max-min");
        }
    }

    private static void CompareUplink(Network network, string method, double tolerance)
    {
        DenseModel dense = new(network);
        Near.Equal(dense.UplinkSe(method), network.Evaluate($"uplink/{method}/full").Se, tolerance, method);
        SchemeResult best = network.Evaluate($"uplink/{method}/max-min");
        Near.Equal(dense.UplinkSe(method, best.UplinkEta), best.Se, tolerance, $"{method} max-min");
        Near.Equal(dense.UplinkOptimum(method), best.Se.Min(), tolerance, $"{method} optimum");
        Near.Equal(
            dense.UplinkSe(method, dense.FractionalEta(), formsVectors: true),
            network.Evaluate($"uplink/{method}/fractional").Se, tolerance, $"{method} fractional");
    }
}
