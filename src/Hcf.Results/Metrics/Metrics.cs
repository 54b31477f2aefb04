using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Results;

/// <summary>The table of all metrics. Stored rows, the CSV files, the status route and the figures all follow from it.</summary>
internal static class Metrics
{
    public const string SeUnit = "bit/s/Hz";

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
        IsPlotted = true,
    };

    public static readonly SchemeMetric CentralSaving = new OutcomeMetric("power_saving_cbs", new("Power saving at the cBS", Percent),
        (c, scheme) => SavesAtSites(scheme) && c.Deployment.Sites.HasCentral, outcome => outcome.Savings.Central);

    public static readonly SchemeMetric EdgeSaving = new OutcomeMetric("power_saving_eap", new("Power saving at the APs", Percent),
        (c, scheme) => SavesAtSites(scheme) && c.Deployment.Sites.Edges > 0, outcome => outcome.Savings.Edge);

    /// <summary>A solver's gap or residual, as the maximum over the blocks of an epoch.</summary>
    public static readonly SchemeMetric WorstGap =
        new OutcomeMetric("worst_gap", "Largest max-min gap", (_, scheme) => scheme.IsSolved, outcome => outcome.Gap, Statistic.Largest);

    public static readonly DerivedMetric LikelySe = new("se_p05", new("95%-likely SE", SeUnit), s => s.Likely.Value) { IsPlotted = true };
    public static readonly DerivedMetric LikelyRate = new("mbps_p05", new("95%-likely rate", "Mb/s"), s => s.Mbps(s.Likely.Value));
    public static readonly DerivedMetric PowerW = new("power_w", new("Network power", "W"), s => s.PowerW);

    public static readonly DerivedMetric Efficiency =
        new("mbit_per_joule", new("Energy efficiency", "Mbit/J"), s => s.MbitPerJoule) { IsPlotted = true };

    public static readonly FronthaulMetric
        Links = Plotted("links", "Fronthaul links", load => load.Links),
        ScalarsPerBlock = new("scalars_per_block", "Samples per block", load => load.ScalarsPerBlock),
        PayloadGbps = Plotted("payload_gbps", new("Fronthaul payload", "Gb/s"), load => load.PayloadGbps),
        WireGbps = Plotted("wire_gbps", new("Rate on the wire", "Gb/s"), load => load.WireGbps),
        FibreKm = Plotted("fibre_km", new("Fibre length", "km"), load => load.FibreKm),
        PeakUtilisation = new("peak_utilisation", new("Busiest link's load", Percent), load => load.PeakUtilisation)
        {
            IsPlotted = true,
            IsDefinedIn = c => c.Fronthaul.LinkGbps is not null,
        },
        LatencyP99Us = Plotted("latency_p99_us", new("99% latency", "µs"), load => load.LatencyP99Us),
        LateShare = Plotted("late_share", new("Late packets", Percent), load => load.LateShare),
        LostShare = Plotted("lost_share", new("Lost packets", Percent), load => load.LostShare),
        Cost = Plotted("cost", new("Cost", "unit of the prices"), load => load.Cost),
        BusiestLinkGbps = Plotted("busiest_link_gbps", new("Busiest link's payload", "Gb/s"), load => load.BusiestLinkGbps),
        HopGbps = new("hop_gbps", new("Payload with forwarding", "Gb/s"), load => load.HopGbps);

    /// <summary>All metrics, in the order of the files' columns. Add a new metric at the end, so that no column moves.</summary>
    public static Catalogue<Metric> All { get; } = new(
        Se, UplinkEta, ErrorPower, UnusedPower,
        LikelySe,
        new DerivedMetric("se_p05_low", new("95%-likely SE, lower bound", SeUnit), s => s.Likely.Low),
        new DerivedMetric("se_p05_high", new("95%-likely SE, upper bound", SeUnit), s => s.Likely.High),
        new DerivedMetric("se_median", new("Median SE", SeUnit), s => s.SeMedian) { IsPlotted = true },
        new DerivedMetric("se_mean", new("Mean SE", SeUnit), s => s.SeMean) { IsPlotted = true },
        new DerivedMetric("sum_se_mean", new("Mean sum SE", SeUnit), s => s.SumSeMean) { IsPlotted = true },
        PowerSaving,
        new DerivedMetric("sum_se_median", new("Median sum SE", SeUnit), s => s.SumSeMedian),
        CentralSaving, EdgeSaving, WorstGap,
        LikelyRate,
        new DerivedMetric("mbps_mean", new("Mean rate", "Mb/s"), s => s.Mbps(s.SeMean)),
        PowerW, Efficiency,
        Links, ScalarsPerBlock, PayloadGbps, WireGbps, FibreKm, PeakUtilisation, LatencyP99Us, LateShare, LostShare, Cost,
        BusiestLinkGbps, HopGbps);

    public static IEnumerable<SummaryMetric> OfSummary => All.Entries.OfType<SummaryMetric>().Where(metric => metric.IsInSummary);

    public static IEnumerable<FronthaulMetric> OfFronthaul => All.Entries.OfType<FronthaulMetric>();

    private static bool SavesAtSites(Scheme scheme) => scheme is { SavesPower: true, Link: Link.Downlink };

    private static FronthaulMetric Plotted(string name, Label label, Func<FronthaulLoad, double> measure) =>
        new(name, label, measure) { IsPlotted = true };
}
