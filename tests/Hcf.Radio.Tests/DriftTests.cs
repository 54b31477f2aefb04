namespace Hcf.Radio.Tests;

/// <summary>Moving users, late precoders and phase errors in given networks.</summary>
public class DriftTests
{
    private const int Blocks = 12;

    /// <summary>Zero forcing is left out, because random networks make it singular, and rounding then decides its SE.</summary>
    private static readonly Scheme[] Derived =
    [
        .. Scheme.All.Where(scheme => scheme.Method is not ("mr-published" or "zf") && scheme.Power is not ("sum-se" or "joint-max-min")),
    ];

    private static readonly Scheme[] Downlinks = Array.FindAll(Derived, scheme => scheme.Link == Link.Downlink);

    public static TheoryData<int> Seeds => RandomNetworks.Seeds(12);

    /// <summary>With N independent antennas and the SNR x, ξ = r N x q / (x + 1), where q is the quality of the estimate.</summary>
    [Theory]
    [InlineData(30, 0)]
    [InlineData(30, 500)]
    [InlineData(100, 1000)]
    public void A_lone_users_SE_is_the_mean_over_its_data_symbols(double speedKmh, double delayUs)
    {
        Network network = new()
        {
            UserPowerMw = 100,
            NoiseDbm = -100,
            CoherenceBlock = 200,
            PilotLength = 1,
            Pilots = [0],
            AngularSpreadDeg = null,
            Sites = [new(Antennas: 16, PowerMw: 1000, GainDb: [-110], AngleDeg: [0])],
            SpeedKmh = [speedKmh],
            CarrierMhz = 3500,
            PrecoderDelayUs = delayUs,
        };
        double Sinr(int symbol) =>
            Jakes.Kept(network, 0, delayUs + Jakes.DataUs(network) * (symbol + 0.5) / 2000) * 16 * 100 * (10.0 / 11) / 101;

        double se = 0.995 * Enumerable.Range(0, 2000).Average(symbol => Math.Log2(1 + Sinr(symbol)));

        // Twelve nodes are less accurate where ρ passes through 0.
        Near.Equal(se, network.Evaluate("downlink/mr/equal").Se[0], speedKmh < 100 ? 1e-7 : 0.01);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_vanishing_speed_or_phase_error_gives_the_SE_without_it(int seed)
    {
        Network plain = RandomNetworks.Draw(seed), realistic = RandomNetworks.DrawRealistic(seed);
        AssertSameSe(plain, plain with { SpeedKmh = [.. plain.Pilots.Select(_ => 1e-6)], PrecoderDelayUs = 100 }, Derived);
        AssertSameSe(realistic, realistic.WithPhaseErrors(_ => 1e-6), Downlinks);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_delay_changes_nothing_while_nobody_moves(int seed)
    {
        Network network = RandomNetworks.DrawRealistic(seed);
        Network late = network with { SpeedKmh = [.. network.Pilots.Select(_ => 0.0)], PrecoderDelayUs = 1e5 };
        Assert.Equal(Se(network, Scheme.All), Se(late, Scheme.All));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Only_central_downlinks_pay_the_delay(int seed)
    {
        Network prompt = RandomNetworks.Draw(seed);
        prompt = prompt with { SpeedKmh = [.. prompt.Pilots.Select(_ => 30.0)] };
        foreach ((Scheme scheme, double[] early, double[] late) in
            Derived.Zip(Se(prompt, Derived), Se(prompt with { PrecoderDelayUs = 800 }, Derived)))
        {
            bool isDelayed = scheme is { Link: Link.Downlink, Processing: Processing.Central };
            Assert.True(isDelayed ? late.Zip(early).All(se => se.First < se.Second) : late.SequenceEqual(early), scheme.Name);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void One_array_loses_nothing_to_phase_errors(int seed)
    {
        Network network = RandomNetworks.DrawRealistic(seed);
        Network alone = network with { Sites = [network.Sites[0] with { Serves = null }] };
        Network smallCells = network with
        {
            Sites =
            [
                .. network.Sites.Select((site, s) =>
                    site with { Serves = [.. Enumerable.Range(0, network.Pilots.Count).Where(k => k % network.Sites.Count == s)] }),
            ],
        };

        Assert.Equal(Se(alone, Scheme.Known), Se(alone.WithPhaseErrors(_ => 45), Scheme.Known));
        AssertSameSe(smallCells, smallCells.WithPhaseErrors(s => 45 - 5 * s), Downlinks);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Phase_errors_leave_every_uplink_as_it_is(int seed)
    {
        Network network = RandomNetworks.DrawRealistic(seed);
        Scheme[] uplinks = [.. Scheme.All.Where(scheme => scheme.Link == Link.Uplink)];
        Assert.Equal(Se(network, uplinks), Se(network.WithPhaseErrors(_ => 30), uplinks));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_scheme_depends_on_the_others(int seed)
    {
        Network network = RandomNetworks.Draw(seed).Moving(seed).WithPhaseErrors(s => 5 * s);
        foreach ((Scheme scheme, double[] together) in Derived.Zip(Se(network, Derived)))
        {
            Near.Equal(Se(network, [scheme])[0], together, 1e-9, scheme.Name);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Max_min_gives_equal_SEs_within_the_limits_and_its_gap(int seed)
    {
        Network network = RandomNetworks.Draw(seed).Moving(seed).WithPhaseErrors(s => 45 * (s + seed) % 46);
        Scheme[] schemes = Array.FindAll(Derived, scheme => scheme.IsMaxMin);
        foreach (SchemeResult result in network.Evaluate(schemes, Blocks, maxMinGap: 1e-6))
        {
            double busiest = result.UplinkEta?.Max() ?? network.Sites.Select((_, s) => result.DownlinkEta!.Sum(user => user[s])).Max();
            Assert.InRange(result.Gap!.Value, 0, 1e-6);
            Near.Equal(result.Se.Min(), result.Se.Max(), 1e-6, result.Scheme.Name);
            Assert.InRange(busiest, result.Scheme.AdaptsToEachBlock ? 0 : 1 - 1e-9, 1 + 1e-9);
        }
    }

    /// <summary>In these drops, the dual solver leaves some users above the minimum SINR.</summary>
    [Theory]
    [InlineData(125, 250)]
    [InlineData(72, 250)]
    [InlineData(210, 250)]
    public void Max_min_ends_with_equal_SEs_in_hard_drops(int epoch, double speedKmh)
    {
        Network network = new Scenario { CentralAntennas = 128, SpeedKmh = speedKmh }.Drop(seed: 1, epoch);
        IReadOnlyList<double> se = network.Evaluate("downlink/local-mmse/max-min", blocks: 20).Se;
        Near.Equal(se.Min(), se.Max(), 1e-4);
    }

    [Fact]
    public void Max_min_ends_with_equal_SEs_under_large_phase_errors_and_strong_LOS_links()
    {
        Scenario street = new() { PathLoss = PathLoss.UmiStreet, Fading = Fading.Rician, RadiusM = 100, PhaseErrorDeg = 45 };
        Assert.All(Enumerable.Range(0, 30), epoch =>
        {
            Network network = street.Drop(seed: 1, epoch);
            IReadOnlyList<double> se = network.Evaluate("downlink/local-mmse/max-min", blocks: 20).Se;
            Near.Equal(se.Min(), se.Max(), 1e-4);
            Assert.True(se.Min() > network.Evaluate("downlink/local-mmse/equal", blocks: 20).Se.Min());
        });
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void In_one_block_mean_max_min_finds_the_SE_of_max_min(int seed)
    {
        Network network = RandomNetworks.Draw(seed).Moving(seed).WithObservation();
        ChannelStatistics statistics = new(network.ToDrop());
        statistics.Update(0);
        Outcome mean = new(Scheme.Find("uplink/mmse/mean-max-min")!, statistics.Drop.Shape);
        CentralProcessor processor = new(statistics.Drop.Shape, [mean], new(network.Sites.Count, 0), 1e-7);
        processor.Begin(statistics);
        processor.Add(statistics, 0, 1, [.. statistics.Drop.Observations!.Select(signal => signal.AsMemory())]);
        processor.Finish(statistics);

        Near.Equal(network.Evaluate("uplink/mmse/max-min", gap: 1e-7).Se, mean.Se, 1e-6);
    }

    [Theory]
    [InlineData("uplink/mr/sum-se", 10, 0, "one SINR for all symbols")]
    [InlineData("uplink/mmse/joint-max-min", 10, 0, "one SINR for all symbols")]
    [InlineData("uplink/stream-mmse/full", 10, 0, "not derived for moving users")]
    [InlineData("downlink/stream-mmse/fractional", 0, 10, "not derived for phase errors")]
    [InlineData("downlink/mr-published/equal", 0, 10, "signal model")]
    [InlineData("downlink/local-mmse/sum-se", 0, 10, "all sites are in phase")]
    [InlineData("uplink/mr/full", 300, 0, "more than one Doppler cycle")]
    [InlineData("uplink/mr/full", -1, 0, "SpeedKmh cannot be -1")]
    [InlineData("downlink/mr/equal", 0, 46, "phase error cannot be 46")]
    public void The_library_refuses_what_is_not_derived(string scheme, double speedKmh, double phaseDeg, string reason)
    {
        Network network = new Scenario().Drop(1, 0).WithPhaseErrors(_ => phaseDeg) with { SpeedKmh = [.. Enumerable.Repeat(speedKmh, 8)] };
        Assert.Contains(reason, Assert.Throws<ArgumentException>(() => network.Evaluate(scheme, Blocks)).Message, StringComparison.Ordinal);
    }

    private static double[][] Se(Network network, IReadOnlyList<Scheme> schemes) =>
        [.. network.Evaluate(schemes, Blocks, maxMinGap: 1e-7).Select(result => result.Se.ToArray())];

    private static void AssertSameSe(Network expected, Network actual, Scheme[] schemes)
    {
        foreach ((Scheme scheme, double[] wanted, double[] found) in schemes.Zip(Se(expected, schemes), Se(actual, schemes)))
        {
            // Under max-min, only the minimum is unique.
            Near.Equal(scheme.IsMaxMin ? [wanted.Min()] : wanted, scheme.IsMaxMin ? [found.Min()] : found, 1e-6, scheme.Name);
        }
    }
}
