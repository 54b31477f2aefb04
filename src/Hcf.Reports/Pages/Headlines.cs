using System.Globalization;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>The sentences at the start of a report, which summarise its results.</summary>
internal sealed class Headlines(RunSummary run, Focus focus, IReadOnlyList<SignalSummary> signals)
{
    private const string Rate = "fronthaul.link_gbps";

    /// <summary>An SE above this share of the highest SE counts as nearly equal to it.</summary>
    private const double Nearly = 0.95;

    private IReadOnlyList<string> Keys => run.Contents.SweptKeys;

    public IEnumerable<string> Write() => run.Plan is { } plan ? PlanText.Paragraphs(plan, run.Cases) : new[]
    {
        signals.GroupBy(signal => signal.Source.Scheme).Take(4).Select(Agreement),
        [LowestLinkRates()],
        focus.Leading.Select(AgainstBaseline),
        focus.Scale is { IsOrdered: true } || focus.Schemes.Length <= 3 && focus.Scale is not null
            ? focus.Leading.Select(Spread)
            : [Best()],
    }.SelectMany(sentences => sentences).OfType<string>();

    private static string Name(Case @case) =>
        @case.Architecture == Architecture.Custom ? "the given network" : Palette.Of(@case.Architecture).Text;

    private static bool HasNoLateOrLost(ResultRow row) => Measure.Missed.Value(row) == 0;

    private static string Se(SchemeSummary stats) =>
        $"{Digits.Three(stats.Likely.Value)} bit/s/Hz ({Digits.Three(stats.Likely.Low)} to {Digits.Three(stats.Likely.High)}), "
        + $"or {Digits.Three(stats.Mbps(stats.Likely.Value))} Mb/s";

    private static string Percent(double ratio) =>
        ratio is >= 0.1 and < 10 ? (100 * ratio).ToString("0", CultureInfo.InvariantCulture) : Digits.Short(100 * ratio);

    private static double RatioOf(Comparison pair) => pair.Subject.Likely.Value / pair.Against.Likely.Value;

    private static string Ratio(Comparison pair) =>
        $"{Percent(RatioOf(pair))}% ({Percent(pair.Ratio!.Low)} to {Percent(pair.Ratio.High)}%)";

    private string At(Case @case) => run.Points.Length > 1 ? $" with {KeyLabels.Describe(@case, Keys)}" : "";

    /// <summary>The sentence that compares one architecture with the baseline, using the paired interval.</summary>
    private string? AgainstBaseline(Scheme scheme)
    {
        var rows = focus.Rows.ToDictionary(row => row.Stats.Source);
        (Comparison Pair, ResultRow Subject, ResultRow Against)[] all =
        [
            .. run.Comparisons.Where(pair => pair.Subject.Scheme.Equals(scheme))
                .Select(pair => (pair, subject: rows[pair.Subject.Source], against: rows[pair.Against.Source]))
                .GroupBy(each => (Array.IndexOf(focus.Architectures, each.subject.Architecture), each.against.Architecture))
                .MinBy(pairs => pairs.Key.Item1)?.AsEnumerable() ?? [],
        ];

        // With overloaded links, the ratio only compares two outages. Cases without late or lost packets are therefore preferred.
        var clean = Array.FindAll(all, each => HasNoLateOrLost(each.Subject) && HasNoLateOrLost(each.Against));
        var known =
            (clean.Length > 0 ? clean : all).Where(each => each.Pair.Ratio is not null).OrderBy(each => RatioOf(each.Pair)).ToArray();
        if (known.Length == 0)
        {
            return null;
        }

        Comparison least = known[0].Pair;
        Comparison most = known[^1].Pair;
        double[] loads =
            [.. known.Select(each => Measure.Payload.Value(each.Subject)!.Value / Measure.Payload.Value(each.Against)!.Value).Order()];
        string load = !Array.TrueForAll(loads, double.IsFinite) ? ""
            : $", with {(Percent(loads[0]) == Percent(loads[^1]) ? "" : $"{Percent(loads[0])} to ")}{Percent(loads[^1])}% "
                + "of its fronthaul load";
        string where = known.Length == all.Length ? ""
            : known.Length == clean.Length ? " and where no packet is late or lost"
            : $" and at the {known.Length} of {all.Length} points where the ratio has an interval";
        string start = $"Under {scheme}{where}, {Name(known[0].Subject.Case)} gives";
        string of = $"of the 95%-likely SE of {Name(known[0].Against.Case)}{load}";
        return Percent(RatioOf(least)) == Percent(RatioOf(most)) ? $"{start} {Ratio(least)} {of}."
            : $"{start} from {Ratio(least)} to {Ratio(most)} {of}. "
                + $"The ratio is lowest{At(known[0].Subject.Case)}, and highest{At(known[^1].Subject.Case)}.";
    }

    /// <summary>The sentence on how the SE of one architecture changes over the sweep.</summary>
    private string? Spread(Scheme scheme)
    {
        ResultRow[] line =
        [
            .. focus.Rows.Where(row => row.Stats.Scheme.Equals(scheme) && row.Architecture == focus.Architectures[0])
                .OrderBy(row => focus.Scale!.PlaceOf(row.Case)),
        ];
        if (line.Length < 2 || Keys.Contains(Rate))
        {
            return null;
        }

        ResultRow low = line.MinBy(Measure.Likely.Value)!;
        ResultRow high = line.MaxBy(Measure.Likely.Value)!;
        string start = $"Under {scheme}, the 95%-likely SE of {Name(high.Case)}";
        int last = Array.FindLastIndex(line, row => row.Stats.Likely.Value < Nearly * high.Stats.Likely.Value);
        if (last < 0)
        {
            return $"{start} changes by less than 5% over the sweep, and is at most {Se(high.Stats)}.";
        }

        bool levelsOff = focus.Scale!.IsOrdered && focus.OtherKeys.Length == 0 && last < line.Length - 2;
        return $"{start} is lowest{At(low.Case)}, at {Digits.Three(low.Stats.Likely.Value)}, "
            + $"and highest{At(high.Case)}, at {Se(high.Stats)}."
            + (levelsOff ? $" From {KeyLabels.Amount(line[last + 1].Case, focus.Scale.Key)} onwards, it is within 5% of the highest." : "");
    }

    private string Best()
    {
        ResultRow best = focus.Rows.Where(row => focus.Leading.Contains(row.Stats.Scheme)).MaxBy(Measure.Likely.Value)!;
        return $"The {(focus.Rows.Length > 1 ? "highest " : "")}95%-likely SE is {Se(best.Stats)}, "
            + $"in {Name(best.Case)} under {best.Stats.Scheme}{At(best.Case)}.";
    }

    private string? LowestLinkRates()
    {
        if (!Keys.Contains(Rate))
        {
            return null;
        }

        string[] others =
            new KeyScale(Rate, run.Cases.Select(summary => summary.Case.Case)).Others(Keys, run.Cases.Select(summary => summary.Case.Case));
        string Least(IEnumerable<ResultRow> rows) =>
            rows.GroupBy(row => row.Case.Fronthaul.LinkGbps).Where(rate => rate.All(HasNoLateOrLost)).Min(rate => rate.Key) is { } gbps
                ? $"{ValueText.Plain(gbps)} Gb/s"
                : "none in the sweep";
        string Setting(ResultRow row) => others switch
        {
            [] => "",
            [string only] when row.Case.NumberOf(only) is null => $" ({KeyLabels.Value(row.Case, only)})",
            _ => $" ({KeyLabels.Describe(row.Case, others)})",
        };
        string[] answers =
        [
            .. focus.Rows.Where(row => row.Case.Deployment.Sites.Edges > 0).GroupBy(row => Name(row.Case))
                .Select(each =>
                    $"for {each.Key}, {Wording.All(each.GroupBy(Setting).Select(setting => Least(setting) + setting.Key), most: 6)}"),
        ];
        return answers.Length == 0 ? null : $"The lowest swept link rate without late or lost packets is: {string.Join("; ", answers)}.";
    }

    private string Agreement(IGrouping<Scheme, SignalSummary> scheme)
    {
        SignalSummary low = scheme.MinBy(each => each.MedianRatio)!;
        SignalSummary high = scheme.MaxBy(each => each.MedianRatio)!;
        string least = Digits.Three(low.MedianRatio);
        string most = Digits.Three(high.MedianRatio);
        SignalSummary worst = low.MedianRatio * high.MedianRatio < 1 ? low : high;
        return $"Under {scheme.Key}, "
            + $"the median user's measured error power is {(least == most ? "" : $"{least} to ")}{most} times the predicted one."
            + (Math.Abs(Math.Log(worst.MedianRatio)) > 0.05 && run.Points.Length > 1
                ? $" The deviation is largest{At(worst.Source.Part.Case)}."
                : "");
    }
}
