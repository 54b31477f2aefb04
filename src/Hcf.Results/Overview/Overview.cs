using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The table that covers all points of a sweep, for the terminal and the report.</summary>
/// <remarks>
/// With few schemes, each case is a row and each scheme is a column. With many schemes, that table would be too wide. Each row is then one
/// scheme at one sweep point, and each architecture is a column.
/// </remarks>
/// <param name="Header">The column titles, which may contain line feeds.</param>
/// <param name="TextColumns">How many columns, from the left, hold words.</param>
internal sealed record Overview(string[] Header, int TextColumns, List<string[]> Rows)
{
    /// <param name="se">Formats a 95%-likely SE.</param>
    /// <param name="withMbps">Whether each SE has its rate beside it.</param>
    /// <param name="keys">The columns that give the sweep point.</param>
    /// <param name="title">Turns plain words into a column title.</param>
    public static Overview Of(
        RunSummary run, int mostSchemeColumns, Func<LikelySe, string> se, bool withMbps, Dimension[] keys,
        Func<Dimension, string> keyTitle, Func<string, string> title, Func<string, string> architecture)
    {
        Scheme[] schemes = [.. run.Cases.SelectMany(summary => summary.Schemes, (_, each) => each.Scheme).Distinct()];
        (string Title, Func<CaseSummary, string> Text)[] loads = [.. Loads(run.Cases)];
        string[] Point(CaseSummary summary) => [.. keys.Select(key => key.RawValue(summary.Case.Case))];
        string[] Pair(string first, string second) => withMbps ? [first, second] : [first];
        string[] Se(SchemeSummary? each) => each is null ? Pair("", "") : Pair(se(each.Likely), Digits.Three(each.Mbps(each.Likely.Value)));
        if (schemes.Length <= mostSchemeColumns)
        {
            return new(
                [
                    title("case"), .. keys.Select(keyTitle), title("architecture"),
                    .. schemes.SelectMany(scheme => Pair(WithLineBreak(scheme), "Mb/s")), .. loads.Select(load => title(load.Title)),
                ],
                keys.Length + 2,
                [
                    .. run.Cases.Select(summary => (string[])
                    [
                        $"{summary.Case.Number}", .. Point(summary), architecture(summary.Case.Case.Architecture),
                        .. schemes.SelectMany(scheme => Se(summary.Find(scheme))), .. loads.Select(load => load.Text(summary)),
                    ]),
                ]);
        }

        string[] architectures = [.. run.Cases.Select(summary => summary.Case.Case.Architecture).Distinct()];
        (string Title, Func<CaseSummary, string[]> Texts)[] lines =
        [
            .. schemes.Select(scheme => (scheme.Name, (Func<CaseSummary, string[]>)(summary => Se(summary.Find(scheme))))),
            .. loads.Append(("case", summary => $"{summary.Case.Number}"))
                .Select(load => (load.Item1.Replace('\n', ' '), (Func<CaseSummary, string[]>)(summary => Pair(load.Item2(summary), "")))),
        ];
        return new(
            [.. keys.Select(keyTitle), title("scheme"), .. architectures.SelectMany(name => Pair(architecture(name), "Mb/s"))],
            keys.Length + 1,
            [
                .. run.Points.SelectMany(point => lines.Select((line, at) => (string[])
                [
                    .. Point(point.Cases[0]).Select(value => at == 0 ? value : ""), line.Title,
                    .. architectures.SelectMany(name =>
                        Array.Find(point.Cases, each => each.Case.Case.Architecture == name) is { } found
                            ? line.Texts(found)
                            : Pair("", "")),
                ])),
            ]);
    }

    private static string WithLineBreak(Scheme scheme) => scheme.Name.Insert(scheme.Name.IndexOf('/', StringComparison.Ordinal) + 1, "\n");

    private static IEnumerable<(string, Func<CaseSummary, string>)> Loads(IReadOnlyList<CaseSummary> cases)
    {
        string[] kinds = [.. cases.SelectMany(summary => summary.Fronthaul, (_, load) => load.ProcessingName).Distinct().Order()];
        foreach (string kind in kinds)
        {
            yield return FronthaulSummary.HasStreams(cases)
                ? ($"{(kinds.Length > 1 ? kind + "\n" : "")}busiest link\n(Gb/s)", Formatter(Metrics.BusiestLinkGbps, Digits.Three))
                : ($"{(kinds.Length > 1 ? kind + " " : "")}load\n(Gb/s)", Formatter(Metrics.PayloadGbps, Digits.Three));
            if (FronthaulSummary.HasBackhaul(cases))
            {
                yield return (
                    $"{(kinds.Length > 1 ? kind + "\n" : "")}between\ncells (Gb/s)", Formatter(Metrics.BackhaulGbps, Digits.Three));
            }

            if (!cases.All(summary => summary.Case.Case.LinksAreIdeal))
            {
                yield return ($"{(kinds.Length > 1 ? kind + "\n" : "")}late", Formatter(Metrics.LateShare, Digits.Share));
                yield return ($"{(kinds.Length > 1 ? kind + "\n" : "")}lost", Formatter(Metrics.LostShare, Digits.Share));
            }

            if (kind == kinds[^1] && FronthaulSummary.HasFailures(cases))
            {
                yield return ("cut off", Formatter(Metrics.CutOffShare, Digits.Share));
            }

            Func<CaseSummary, string> Formatter(FronthaulMetric metric, Func<double, string> text) =>
                summary => summary.Fronthaul.FirstOrDefault(load => load.ProcessingName == kind)
                    ?.ValueOf(metric, summary.Case.Case) is { } value ? text(value) : "";
        }
    }
}
