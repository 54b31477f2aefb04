using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The results of a case that the warnings are based on. Before a run, they are a forecast.</summary>
/// <param name="Unbounded">The schemes whose interval has no lower end.</param>
internal sealed record Evidence(
    int Number, Case Case, int Epochs, IReadOnlyList<FronthaulSummary> Fronthaul, IReadOnlyList<Scheme> Unbounded)
{
    /// <summary>The number of trial epochs that <see cref="Fronthaul"/> comes from. It is null for a real run.</summary>
    public int? TrialEpochs { get; init; }

    /// <summary>The warning from <see cref="NoiseWarnings.OfDrops"/>. It is null if there is none, or if the check was skipped.</summary>
    public string? Noise { get; init; }

    /// <summary>A scheme whose mean SE is nearly 0.</summary>
    public Scheme? Vanishing { get; init; }
}

/// <summary>Warnings about results that are easy to misinterpret.</summary>
internal static class ResultWarnings
{
    private const double MinMeanSe = 1e-6;

    public static IEnumerable<string> Of(IReadOnlyList<CaseSummary> summaries, double? precision) =>
    [
        .. Of(
        [
            .. summaries.Select(summary => new Evidence(
                summary.Case.Number, summary.Case.Case, summary.Epochs, summary.Fronthaul,
                [.. summary.Schemes.Where(scheme => !scheme.Likely.IsBounded).Select(scheme => scheme.Scheme)])
            {
                Noise = NoiseWarnings.OfDrops(summary.Case.Case),
                Vanishing = summary.Schemes.FirstOrDefault(scheme => scheme.SeMean < MinMeanSe)?.Scheme,
            }),
        ]),
        .. CaseWarnings.Of(summaries, summary => (summary.Case.Number, summary.Case.Case), summary => Imprecise(summary, precision)),
    ];

    public static IEnumerable<string> Of(IReadOnlyList<Evidence> cases) =>
        new Func<Evidence, string?>[] { Packets, Overload, Starvation, Latency, MaxMin, each => each.Noise, NearlyZero, FewEpochs }
        .SelectMany(warning => CaseWarnings.Of(cases, each => (each.Number, each.Case), warning));

    private static double Missed(FronthaulSummary load) => load[Metrics.LateShare] + load[Metrics.LostShare];

    /// <summary>The start of a sentence about one of a case's loads.</summary>
    private static string Where(Evidence evidence, FronthaulSummary load) =>
        (evidence.TrialEpochs is { } tried ? $"in a trial of {Wording.Count(tried, "epoch")}, " : "")
        + (evidence.Fronthaul.Count > 1 ? $"under {FronthaulSummary.Phrase(load.Processing)}, " : "");

    private static string? Overload(Evidence evidence) =>
        Above100(evidence, evidence.Case.Fronthaul.QueuedBackground) is { } start
            ? $"{start} Its queue grows until packets are late or lost, so the long-term SE cannot equal the SE with an ideal link."
            : null;

    private static string? Starvation(Evidence evidence) =>
        Overload(evidence) is null && Above100(evidence, evidence.Case.Fronthaul.Background) is { } start
            ? $"{start} The fronthaul has priority, so the link cannot carry all of the background traffic."
            : null;

    /// <summary>A sentence about the busiest link if its load exceeds its rate, or null.</summary>
    private static string? Above100(Evidence evidence, double background) =>
        evidence.Fronthaul.MaxBy(load => load.MaxUtilisation) is { MaxUtilisation: > 0 and var own } load && own + background > 1
            ? $"{Where(evidence, load)}{(background > 0 ? "with the background traffic, " : "")}the load on a link reaches "
                + $"{ValueText.Plain(Math.Max(101, Math.Round(100 * (own + background))))}% of its rate."
            : null;

    private static string? Latency(Evidence evidence) =>
        evidence.Case.Deployment is { UsersMove: false, AirInterface.CoherenceTimeMs: var coherenceMs }
        && evidence.Fronthaul.MaxBy(load => load.MaxLatencyUs) is { } load && load.MaxLatencyUs / 1000 > coherenceMs
            ? $"{Where(evidence, load)}the packets' latency reaches {Digits.Short(load.MaxLatencyUs / 1000)} ms, which exceeds the "
                + $"coherence time of {ValueText.Plain(coherenceMs)} ms. The SE is too high, because it assumes a constant channel. "
                + $"Set {DriftKeys.Speed} to let the channels age."
            : null;

    private static string? NearlyZero(Evidence evidence) =>
        evidence is { Vanishing: { } scheme, Noise: null } && evidence.Fronthaul.All(load => Missed(load) + load[Metrics.CutOffShare] == 0)
            ? $"the mean SE of {scheme} is below {ValueText.Plain(MinMeanSe)} bit/s/Hz. Check the gains, the powers and the noise."
            : null;

    private static string? Packets(Evidence evidence) => evidence.Fronthaul.MaxBy(Missed) is { } load && Missed(load) > 0
        ? Where(evidence, load) +
            $"{Digits.Share(load[Metrics.LateShare])} of the packets are late and " +
            $"{Digits.Share(load[Metrics.LostShare])} are lost, so the SE depends on the links' limits as well as on the architecture."
        : null;

    // If fronthaul.loss is set, ModelWarnings has already given this warning.
    private static string? MaxMin(Evidence evidence) =>
        evidence.Case.Fronthaul.Loss == 0 && evidence.Case.Schemes.Any(ModelWarnings.BalancesEachBlock)
        && evidence.Fronthaul.Any(load => load.Processing == Processing.Central && Missed(load) > 0)
            ? ModelWarnings.MaxMinUnderOutages
            : null;

    private static string? FewEpochs(Evidence evidence)
    {
        string[] schemes = [.. evidence.Unbounded.Select(scheme => scheme.Name)];
        string which = schemes.Length < evidence.Case.Schemes.Count ? $" for {Wording.All(schemes, most: 4)}" : "";
        return schemes.Length == 0 ? null
            : $"too few epochs for an interval: with {evidence.Epochs}, the 95%-likely SE has no lower bound{which}, " +
                $"so the interval starts at 0. Use {WoodruffLevels.AlwaysEnough} or more.";
    }

    private static string? Imprecise(CaseSummary summary, double? precision) =>
        precision is { } share
            && summary.Schemes.FirstOrDefault(each =>
                each.Source.Part is { IsRequested: true, Stop: not null } && !each.Likely.IsWithin(share)) is { } wide
            ? $"precision = {ValueText.Plain(share)} is not reached for {wide.Scheme} "
                + $"within the limit of {Wording.Count(wide.Epochs, "epoch")}."
            : null;
}
