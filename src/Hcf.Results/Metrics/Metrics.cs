using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Results;

/// <summary>The table of all metrics. Stored rows, the CSV files, the status route and the figures all follow from it.</summary>
internal static class Metrics
{
    public const string SeUnit = "bit/s/Hz", PriceUnit = "unit of the prices";

    /// <summary>The unit of a share. Files hold the share itself, and figures show it as a percentage.</summary>
    public const string Percent = "%";

    public static readonly SchemeMetric Se = new UserMetric("se", new("SE", SeUnit), _ => true, outcome => outcome.Se);

    /// <summary>Each user's uplink power coefficient η, as a mean over the blocks.</summary>
    public static readonly SchemeMetric UplinkEta =
        new UserMetric("eta", "Power coefficient", scheme => scheme is { SavesPower: true, Link: Link.Uplink }, outcome => outcome.UserEta);

    public static readonly SchemeMetric ErrorPower = new ErrorPowerMetric(), UnusedPower = new UnusedPowerMetric();

    /// <summary>The share of all users' (uplink) or all sites' (downlink) power that is not used.</summary>
    public static readonly SchemeMetric PowerSaving = new OutcomeMetric(
        "power_saving", new("Power saving", Percent), (_, scheme) => scheme.SavesPower, outcome => outcome.UnusedShare)
    {
        Prominence = Prominence.Plotted,
        IsHigherBetter = true,
    };

    public static readonly SchemeMetric CentralSaving = new OutcomeMetric("power_saving_cbs", new("Power saving at the cBS", Percent),
        (c, scheme) => SavesAtSites(scheme) && c.Deployment.Sites.HasCentral, outcome => outcome.Savings.Central)
    {
        IsHigherBetter = true,
    };

    public static readonly SchemeMetric EdgeSaving = new OutcomeMetric("power_saving_eap", new("Power saving at the APs", Percent),
        (c, scheme) => SavesAtSites(scheme) && c.Deployment.Sites.Edges > 0, outcome => outcome.Savings.Edge)
    {
        IsHigherBetter = true,
    };

    /// <summary>A solver's gap or residual, as the maximum over the blocks of an epoch.</summary>
    public static readonly SchemeMetric WorstGap =
        new OutcomeMetric("worst_gap", "Largest max-min gap", (_, scheme) => scheme.IsSolved, outcome => outcome.Gap, Statistic.Largest);

    public static readonly DerivedMetric
        LikelySe = OfSe("se_p05", new("95%-likely SE", SeUnit), s => s.Likely.Value, "se_p05", Prominence.Headline),
        LikelyRate = OfSe("mbps_p05", new("95%-likely rate", "Mb/s"), s => s.Mbps(s.Likely.Value), "se_p05"),
        PowerW = new("power_w", new("Network power", "W"), s => s.PowerW),
        Efficiency = OfSe("mbit_per_joule", new("Energy efficiency", "Mbit/J"), s => s.MbitPerJoule, null, Prominence.Headline);

    public static readonly FronthaulMetric
        Links = Plotted("links", new("Fronthaul links") { Counts = ("link", "") }, load => (double)load.Links / load.Cells),
        ScalarsPerBlock = new(
            "scalars_per_block", new("Samples per block") { Counts = ("sample", "per block") },
            load => (double)load.ScalarsPerBlock / load.Cells),
        PayloadGbps = Plotted("payload_gbps", new("Fronthaul payload", "Gb/s"), load => load.PayloadGbps),
        WireGbps = Plotted("wire_gbps", new("Rate on the wire", "Gb/s"), load => load.WireGbps),
        FibreKm = Plotted("fibre_km", new("Fibre length", "km"), load => load.FibreKm),
        PeakUtilisation = new("peak_utilisation", new("Busiest link's load", Percent), load => load.PeakUtilisation)
        {
            Prominence = Prominence.Headline,
            IsDefinedIn = c => c.Fronthaul.LinkGbps is not null || c.ToSimulation().HasRates,
        },
        LatencyP99Us = Plotted("latency_p99_us", new("99% latency", "µs"), load => load.LatencyP99Us),
        LateShare = Plotted("late_share", OfPackets("Late packets"), load => load.LateShare),
        LostShare = Plotted("lost_share", OfPackets("Lost packets"), load => load.LostShare),
        Cost = new("cost", new("Cost", PriceUnit), load => load.Cost) { Prominence = Prominence.Headline },
        BusiestLinkGbps = Plotted("busiest_link_gbps", new("Busiest link's payload", "Gb/s"), load => load.BusiestLinkGbps),
        HopGbps = new("hop_gbps", new("Payload with forwarding", "Gb/s"), load => load.HopGbps),
        CongestedShare = new("congested_share", OfPackets("Late or overflowing packets"), load => load.CongestedShare),
        BackhaulGbps = new("backhaul_gbps", new("Load between cells", "Gb/s"), load => load.BackhaulGbps)
        {
            Prominence = Prominence.Headline,
        },
        CutOffShare = Plotted("cut_off_share", new("Share of cut-off eAPs", Percent), load => load.CutOffShare),
        RoundTripUs = new("round_trip_us", new("Round trip", "µs"), load => load.RoundTripUs);

    /// <summary>All metrics, in the order of the files' columns. Add a new metric at the end, so that no column moves.</summary>
    public static Catalogue<Metric> All { get; } = new(
        Se, UplinkEta, ErrorPower, UnusedPower,
        LikelySe,
        OfSe("se_p05_low", new("Lower bound of the 95%-likely SE", SeUnit), s => s.Likely.Low, "se_p05"),
        OfSe("se_p05_high", new("Upper bound of the 95%-likely SE", SeUnit), s => s.Likely.High, "se_p05"),
        OfSe("se_median", new("Median SE", SeUnit), s => s.SeMedian, "se_median", Prominence.Plotted),
        OfSe("se_mean", new("Mean SE", SeUnit), s => s.SeMean, "se_mean", Prominence.Plotted),
        OfSe("sum_se_mean", new("Mean sum SE", SeUnit), s => s.SumSeMean, "sum_se_mean", Prominence.Headline),
        PowerSaving,
        OfSe("sum_se_median", new("Median sum SE", SeUnit), s => s.SumSeMedian, null),
        CentralSaving, EdgeSaving, WorstGap,
        LikelyRate,
        OfSe("mbps_mean", new("Mean rate", "Mb/s"), s => s.Mbps(s.SeMean), "se_mean"),
        PowerW, Efficiency,
        Links, ScalarsPerBlock, PayloadGbps, WireGbps, FibreKm, PeakUtilisation, LatencyP99Us, LateShare, LostShare, Cost,
        BusiestLinkGbps, HopGbps, CongestedShare, BackhaulGbps, CutOffShare, RoundTripUs);

    public static IEnumerable<SummaryMetric> OfSummary => All.Entries.OfType<SummaryMetric>().Where(metric => metric.IsInSummary);

    public static IEnumerable<FronthaulMetric> OfFronthaul => All.Entries.OfType<FronthaulMetric>();

    /// <summary>The columns of numbers in summary.csv and fronthaul.csv.</summary>
    public static IEnumerable<Metric> Columns => [.. OfSummary, .. OfFronthaul];

    /// <summary>The label of a share of the packets.</summary>
    public static Label OfPackets(string name) => new(name, Percent) { Counts = ("packet", "") };

    private static bool SavesAtSites(Scheme scheme) => scheme is { SavesPower: true, Link: Link.Downlink };

    private static FronthaulMetric Plotted(string name, Label label, Func<FronthaulLoad, double> measure) =>
        new(name, label, measure) { Prominence = Prominence.Plotted };

    private static DerivedMetric OfSe(
        string name, Label label, Func<SchemeStatistics, double?> derive, string? comparedAs, Prominence prominence = Prominence.None) =>
        new(name, label, derive) { IsHigherBetter = true, ComparedAs = comparedAs, Prominence = prominence };
}
