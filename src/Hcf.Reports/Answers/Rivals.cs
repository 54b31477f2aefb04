using System.Globalization;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>The sentences that compare the 95%-likely SE and the load of one architecture with those of each other one.</summary>
internal sealed class Rivals(Question question)
{
    /// <summary>Beyond this factor in either direction, a ratio says less than the two values do.</summary>
    private const double MaxRatio = 10;

    /// <param name="line">The rows of one architecture and scheme.</param>
    public IEnumerable<string> Of(ResultRow[] line)
    {
        var subjects = line.ToDictionary(PointOf);
        return question.Rows.Where(row => row.Scheme == line[0].Scheme && row.Architecture != line[0].Architecture)
            .Where(row => subjects.ContainsKey(PointOf(row)))
            .GroupBy(row => row.Architecture, row => new Pair(subjects[PointOf(row)], row))
            .OrderBy(rival => (rival.Key != Architecture.Cf, rival.Key != Architecture.Cellular))
            .Select((rival, index) => Sentence([.. rival], index == 0 ? $"under {line[0].Scheme}" : ""));
    }

    private static bool IsModerate(double ratio) => ratio is >= 1 / MaxRatio and <= MaxRatio;

    private static bool IsCongested(ResultRow row) => (Measure.Congested.Value(row) ?? Measure.Late.Value(row)) > 0;

    private static string Percent(double ratio) => (100 * ratio).ToString("0", CultureInfo.InvariantCulture);

    private string PointOf(ResultRow row) => Dimension.RawLabel(row.Case, question.Sweep);

    private string Sentence(Pair[] all, string scheme)
    {
        // With overloaded links, the ratio only compares two outages. Points whose links keep up are therefore preferred.
        Pair[] clean = Array.FindAll(all, pair => !IsCongested(pair.Subject) && !IsCongested(pair.Rival));
        Pair[] pairs = [.. (clean.Length > 0 ? clean : all).OrderBy(pair => pair.Ratio(Measure.Likely))];
        string rival = Architecture.Phrase(pairs[0].Rival.Architecture);
        string start = Wording.Capitalised(Wording.Join(
            ", ",
            scheme,
            pairs.Length < all.Length ? "where the links keep up" : "",
            $"{Architecture.Phrase(pairs[0].Subject.Architecture)} gives"));
        Pair[] ends = [.. new[] { pairs[0], pairs[^1] }.DistinctBy(pair => Percent(pair.Ratio(Measure.Likely)))];
        string?[] ratios = Array.TrueForAll(pairs, pair => IsModerate(pair.Ratio(Measure.Likely))) ? Array.ConvertAll(ends, Ratio) : [null];
        if (ratios.Contains(null))
        {
            string Values(Func<Pair, ResultRow> side) => Wording.Range(pairs.Select(side).Select(Measure.Likely.Score), Digits.Three);
            return $"{start} a 95%-likely SE of {Values(pair => pair.Subject)} {Metrics.SeUnit}, "
                + $"and {rival} gives {Values(pair => pair.Rival)}.";
        }

        string ratio = ends.Length == 1 ? ratios[0]! : $"from {ratios[0]} to {ratios[1]}";
        bool isTie = pairs is [Pair only] && question.Tie(Measure.Likely, only.Subject, only.Rival);
        return $"{start} {ratio} of the 95%-likely SE of {rival}{(isTie ? ", which is a tie" : "")}{Load(pairs)}.";
    }

    /// <summary>The ratio with its paired interval, or null if the epochs do not bound it well.</summary>
    private string? Ratio(Pair pair) =>
        question.Test.Compare(pair.Subject, pair.Rival).Ratio is ( > 0 and double low, <= MaxRatio and double high)
            ? $"{Percent(pair.Ratio(Measure.Likely))}% ({Percent(low)} to {Percent(high)}%)"
            : null;

    private string Load(Pair[] pairs) => Array.ConvertAll(pairs, pair => pair.Ratio(question.Load)) is var loads && loads.All(IsModerate)
        ? $", with {Wording.Range(loads, Percent)}% of its {(question.Load == Measure.Payload ? "fronthaul load" : question.Load.Noun)}"
        : "";

    private sealed record Pair(ResultRow Subject, ResultRow Rival)
    {
        public double Ratio(Measure measure) => measure.Value(Subject) / measure.Value(Rival) ?? double.NaN;
    }
}
