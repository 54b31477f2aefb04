using Hcf.Radio;
using Hcf.Studies;
using static Hcf.Results.Metrics;

namespace Hcf.Results;

/// <summary>The column order of a new part, and of older parts that do not store their column names.</summary>
/// <remarks>Older parts rely on the two lists below, and on each listed metric's <c>AppliesTo</c>. Do not change these.</remarks>
internal static class ColumnOrder
{
    private static readonly Metric[] OfFormat1 =
    [
        Se, WorstGap, PowerSaving, CentralSaving, EdgeSaving, UplinkEta, Metrics.ErrorPower,
        Links, ScalarsPerBlock, PayloadGbps, WireGbps, FibreKm, PeakUtilisation, LatencyP99Us, LateShare, LostShare, Cost,
    ];

    private static readonly Metric[] OfFormat3 = [.. OfFormat1, BusiestLinkGbps, HopGbps];
    private static readonly string[] KindNames = [.. Enum.GetValues<Processing>().Select(kind => ValueText.Plain(kind))];

    public static string OwnerOf(Processing kind) => KindNames[(int)kind];

    /// <summary>Newer metrics go last, so that a program that reads a row by position keeps working.</summary>
    public static IEnumerable<Column> OfNewPart(Case @case) =>
        OfOlderPart(@case, storesEnergy: true).Union(Arrange(@case, Metrics.All.Entries));

    /// <param name="storesEnergy">False for a part that was started in format 1 or 2.</param>
    public static IEnumerable<Column> OfOlderPart(Case @case, bool storesEnergy) =>
        storesEnergy ? Arrange(@case, OfFormat3).Concat(Arrange(@case, [UnusedPower])) : Arrange(@case, OfFormat1);

    /// <summary>Orders the columns by scheme first. The fronthaul columns follow, ordered by kind of processing.</summary>
    private static IEnumerable<Column> Arrange(Case @case, IReadOnlyList<Metric> metrics) =>
    [
        .. @case.Schemes.SelectMany(scheme => metrics.OfType<SchemeMetric>().Where(metric => metric.AppliesTo(@case, scheme))
            .Select(metric => new Column(scheme.Name, metric.Name, metric.Length(@case.Deployment.Users.Count)))),
        .. @case.ToSimulation().Kinds
            .SelectMany(kind => metrics.OfType<FronthaulMetric>().Select(metric => new Column(OwnerOf(kind), metric.Name, 1))),
    ];
}
