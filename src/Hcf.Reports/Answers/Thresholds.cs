using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>The sentences that say how much of one quantity is enough for another.</summary>
internal sealed class Thresholds(Question question)
{
    private const int MaxListed = 9, MaxSchemes = 3;

    /// <summary>For each architecture and each setting of the other keys, the last swept value at which no packet is affected.</summary>
    /// <returns>An empty string if no design has links.</returns>
    public string WithoutPackets(KeyScale scale, Measure packets)
    {
        ResultRow[] rows = packets.In(question.Rows.Where(row => row.Case.Deployment.Sites.Edges > 0));
        if (rows.Length == 0)
        {
            return "";
        }

        IGrouping<double, ResultRow>[] Places(IEnumerable<ResultRow> some) =>
            [.. some.GroupBy(row => scale.PlaceOf(row.Case)).OrderBy(place => place.Key)];
        bool rises = Places(rows) is var all && all[0].Average(packets.Value) < all[^1].Average(packets.Value);
        string Limit(IEnumerable<ResultRow> line) =>
            Array.FindAll(Places(line), place => place.All(row => packets.Value(row) == 0)) is [var first, ..] clean
                ? scale.Dimension.Amount((rises ? clean[^1] : first).First().Case)
                : "none in the sweep";
        Dimension[] others = scale.Others(question.Sweep);
        IEnumerable<string> answers = rows.GroupBy(row => row.Architecture).Select(each => $"for {Architecture.Phrase(each.Key)}, "
            + Wording.All(each.GroupBy(row => Setting(row, others)).Select(line => Limit(line) + line.Key), most: 6));
        return $"The {(rises ? "highest" : "lowest")} swept {scale.Dimension.Noun} without "
            + $"{Wording.InSentence(packets.Name)} is: {string.Join("; ", answers)}.";
    }

    /// <summary>Where a metric levels off along one line, or an empty string if it does not.</summary>
    public string Plateau(Ranking ranking, ResultRow[] line)
    {
        if (question.Along is not { IsOrdered: true } scale || question.Others.Length > 0 || ranking.IsFlat)
        {
            return "";
        }

        ResultRow[] path = [.. line.OrderBy(row => scale.PlaceOf(row.Case))];
        int head = path.TakeWhile(ranking.IsNearBest).Count();
        int tail = Enumerable.Reverse(path).TakeWhile(ranking.IsNearBest).Count();
        return head == path.Length ? "It changes by at most 5% over the sweep."
            : tail > 1 ? $"From {scale.Dimension.Phrase(path[^tail].Case)} onwards, it is within 5% of its best value."
            : head > 1 ? $"Up to {scale.Dimension.Phrase(path[head - 1].Case)}, it is within 5% of its best value."
            : "";
    }

    /// <summary>The best value of <paramref name="y"/>, and each scheme's best value of <paramref name="x"/> that comes near it.</summary>
    public string NearBest(Ranking ranking, Measure x, Measure y, ResultRow[] rows)
    {
        // The other keys get their own values if the list stays short. The key that trades one metric for the other does not.
        Contrast words = ranking.Words;
        Dimension[] others = question.Along is { IsOrdered: true } ? question.Others : question.Sweep;
        ResultRow[] near = [.. rows.Where(ranking.IsNearBest).OrderByDescending(x.Score)];
        others = near.DistinctBy(row => (words.Under(row), Setting(row, others))).Count() <= MaxListed ? others : [];
        string Entry(ResultRow row) => x.Amount(row)
            + (others.Length > 0 && question.Architectures.Length == 1 ? Setting(row, others) : Bracketed(words.Brief(row)));
        string Values(IEnumerable<ResultRow> scheme) => $"can be as {(x.IsHigherBetter ? "high" : "low")} as "
            + Wording.All(scheme.DistinctBy(row => Setting(row, others)).Select(Entry), MaxListed);
        IGrouping<string, ResultRow>[] schemes = [.. near.GroupBy(words.Under)];
        string[] far = [.. rows.Select(words.Under).Except(schemes.Select(scheme => scheme.Key))];
        return Wording.Join(
            " ",
            [
                $"{words.Subject} is at best {y.Amount(ranking.Best)}.",
                $"Within 5% of that, the {x.Noun} {Values(schemes[0])}{(words.SchemesVary ? $" {schemes[0].Key}" : "")}.",
                .. schemes.Take(1..MaxSchemes).Select(scheme => $"{Wording.Capitalised(scheme.Key)}, it {Values(scheme)}."),
                schemes.Length > MaxSchemes ? "Other schemes come within 5% too."
                : far.Length > 0 ? $"No design {(far.Length > 2 ? "under another scheme" : Wording.Either(far))} comes within 5%."
                : "",
            ]);
    }

    private static string Bracketed(string text) => text.Length == 0 ? "" : $" ({text})";

    private static string Setting(ResultRow row, Dimension[] others) =>
        Bracketed(others is [var only] && only.Number(row.Case) is null ? only.Amount(row.Case) : Dimension.Describe(row.Case, others));
}
