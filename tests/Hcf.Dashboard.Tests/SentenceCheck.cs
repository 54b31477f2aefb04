using System.Globalization;
using System.Text.RegularExpressions;
using Hcf.Results;

namespace Hcf.Dashboard.Tests;

/// <summary>Reads a report's sentences as a person does, and holds each against the CSV files and <c>hcf compare</c>'s interval.</summary>
/// <remarks>It knows sweeps of the radius. A sentence that it cannot read fails the test, so that no claim goes unchecked.</remarks>
internal sealed class SentenceCheck : IDisposable
{
    public static readonly string[] Kinds = ["winner", "tie", "flat", "rest", "ratio", "both values", "weakest", "near", "plateau"];

    private const string Number = @"\d+(?:\.\d+)?(?:e-\d+)?";
    private const string Design = "the cellular network|HCF-1/2|HCF|CF";

    private static readonly Dictionary<string, string> Columns = new()
    {
        ["95%-likely SE"] = "se_p05",
        ["mean SE"] = "se_mean",
        ["mean sum SE"] = "sum_se_mean",
        ["energy efficiency"] = "mbit_per_joule",
        ["fronthaul payload"] = "payload_gbps",
        ["cost"] = "cost",
    };

    private static readonly Dictionary<string, string> Architectures = new()
    {
        ["the cellular network"] = "cellular",
        ["HCF-1/2"] = "hcf-half",
        ["HCF"] = "hcf",
        ["CF"] = "cf",
    };

    private readonly RunReader _run;
    private readonly Dictionary<string, string>[] _table;

    // What "it" and "there" refer to.
    private Dictionary<string, string>[] _group = [];
    private string _column = "", _scheme = "";

    public SentenceCheck(string folder)
    {
        Dictionary<string, string>[] Read(string file) => Csv.Rows(File.ReadAllLines(Path.Combine(folder, file)));
        _run = RunReader.Open(folder);
        _table =
        [
            .. Read("summary.csv").Join(Read("fronthaul.csv"), row => row["case"], row => row["case"], (a, b) => a.Union(b).ToDictionary())
                .Where(row => !row["scheme"].Contains("mr-published", StringComparison.Ordinal)),
        ];
    }

    private double Best => _column is "payload_gbps" or "cost" ? _group.Min(Value) : _group.Max(Value);

    /// <summary>Returns the kind of each sentence.</summary>
    public string[] Verify(string paragraph) => [.. Regex.Split(paragraph, @"(?<=\.) (?=[A-Z])").Select(sentence =>
    {
        try
        {
            Assert.All(Regex.Matches(sentence, $"({Number})%"), percent => Assert.InRange(Parse(percent.Groups[1]), 0, 1000));
            return KindOf(sentence);
        }
        catch (Exception failure)
        {
            throw new InvalidOperationException($"{sentence}\nin: {paragraph}", failure);
        }
    })];

    public void Dispose() => _run.Dispose();

    private static double Parse(object text) => double.Parse($"{text}", CultureInfo.InvariantCulture);

    private static void Reads(double exact, Group printed) => Assert.InRange(Parse(printed), exact * 0.995, exact * 1.005);

    /// <summary>The rows that have every scheme, direction, architecture and radius that a text names.</summary>
    private static Dictionary<string, string>[] Named(IEnumerable<Dictionary<string, string>> rows, object text)
    {
        string? Find(string pattern) => Regex.Match($"{text}", pattern) is { Success: true } found ? found.Value : null;
        return
        [
            .. rows.Where(row => row["scheme"].StartsWith(Find(@"(up|down)link(/[\w/-]+)?") ?? "", StringComparison.Ordinal)
                && (Find(Design) is not { } design || row["architecture"] == Architectures[design])
                && (Find(@"\d+(?= m\b)") is not { } radius || row["area.radius_m"] == radius)),
        ];
    }

    private double Value(Dictionary<string, string> row) => Parse(row[_column]);

    private string KindOf(string sentence)
    {
        GroupCollection parts = null!;
        bool Is(string pattern) => (parts = Regex.Match(sentence, pattern).Groups)[0].Success;
        if (Is($"^(?<scheme>Under \\S+, )?(?<own>{Design}) gives (?<claim>.*)"))
        {
            _scheme = parts["scheme"].Success ? parts["scheme"].Value : _scheme;
            return OfRivals(Named(_table, $"{_scheme} {parts["own"]}"), parts["claim"].Value);
        }

        if (Is($"^(?<at>.*), the weakest users get less: the 95%-likely SE(?<scheme> under \\S+)? is "
            + $"(?<own>{Number}).*against (?<top>{Number}) "))
        {
            Dictionary<string, string>[] rows = Named(_group, parts["scheme"]);
            Reads(Parse(Named(rows, parts["at"].Value.Replace("For ", "for ", StringComparison.Ordinal)).Single()["se_p05"]), parts["own"]);
            Reads(rows.Max(row => Parse(row["se_p05"])), parts["top"]);
            return "weakest";
        }

        if (Is(@"^(Within 5% of that, the fronthaul payload|Under \S+, it) can be as low as " + $"(?<low>{Number})"))
        {
            Dictionary<string, string>[] near = Named(_group.Where(row => Value(row) >= 0.95 * Best), Regex.Match(sentence, @"nder \S+"));
            Reads(near.Min(row => Parse(row["payload_gbps"])), parts["low"]);
            return "near";
        }

        if (Is("^No design (.*) comes within 5%"))
        {
            Assert.All(Named(_group, parts[1]), row => Assert.True(Value(row) < 0.95 * Best));
            return "near";
        }

        if (Is(@"^(From|Up to) radius of the area (\d+) m.* within 5% of its best|^It changes by at most 5%"))
        {
            int sign = parts[1].Value == "From" ? 1 : -1;
            Assert.All(
                _group.Where(row => !parts[2].Success || sign * (Parse(row["area.radius_m"]) - Parse(parts[2])) >= 0),
                row => Assert.InRange(Value(row), 0.95 * Best, 1.05 * Best));
            return "plateau";
        }

        if (Is("^It (is|falls to|rises to) (.*)"))
        {
            Assert.All(
                Regex.Matches(parts[2].Value, $"({Number}) ((?:for|under|with) .*?)(?=, \\d| and \\d|\\.$)"),
                each => Reads(Value(Named(_group, each.Groups[2])[0]), each.Groups[1]));
            return "rest";
        }

        if (Is($"^There, the fronthaul payload is ({Number})"))
        {
            Reads(Parse(_group.MaxBy(Value)!["payload_gbps"]), parts[1]);
            return "rest";
        }

        if (Is("^(The sweep also changes|These comparisons set aside|The tables include|The cost assumes)"))
        {
            return "remark";
        }

        Assert.True(Is($"^(?<group>.*?[Tt]he (?<noun>{string.Join('|', Columns.Keys)})(?: of (?:{Design}))?) (?<claim>.*)"));
        _column = Columns[parts["noun"].Value];
        _group = Named(_table, parts["group"]);
        return OfRanking(parts["claim"].Value);
    }

    private string OfRanking(string claim)
    {
        if (Regex.Match(claim, $"^is (?:high|low)est (.*), at ({Number})") is { Success: true } won)
        {
            Dictionary<string, string> winner = Named(_group, won.Groups[1])[0];
            Assert.Equal(Best, Value(winner));
            Reads(Best, won.Groups[2]);
            Assert.All(
                _group.Except(Named(_group, won.Groups[1])),
                other => Assert.True(_column.Contains("se_", StringComparison.Ordinal) ? Differ(winner, other) : Value(other) != Best));
            return "winner";
        }

        if (Regex.Match(claim, $"^(?:reaches|comes down to) ({Number})(.*), in a tie with") is { Success: true } tied)
        {
            Reads(Best, tied.Groups[1]);
            Assert.Equal(Best, Value(Named(_group, tied.Groups[2])[0]));
            return "tie";
        }

        if (Regex.Match(claim, $"^lies between ({Number}).* and ({Number})").Groups is [{ Success: true }, var low, var high])
        {
            Reads(_group.Min(Value), low);
            Reads(_group.Max(Value), high);
            return "flat";
        }

        // What is left gives the best value, or one value for all rows.
        GroupCollection one = Regex.Match(claim, $"^is (at best )?({Number})").Groups;
        Array.ForEach(one[1].Success ? [Best] : Array.ConvertAll(_group, Value), value => Reads(value, one[2]));
        return "flat";
    }

    private string OfRivals(Dictionary<string, string>[] own, string claim)
    {
        double[] mine = [.. own.Select(row => Parse(row["se_p05"]))];
        double[] theirs = [.. Named(_table, $"{_scheme} {Regex.Match(claim, Design)}").Select(row => Parse(row["se_p05"]))];
        if (Regex.Match(claim, $"^a 95%-likely SE of ({Number})(?: to ({Number}))?.* gives ({Number})(?: to ({Number}))?").Groups
            is [{ Success: true }, ..] both)
        {
            Reads(mine.Min(), both[1]);
            Reads(mine.Max(), both[both[2].Success ? 2 : 1]);
            Reads(theirs.Min(), both[3]);
            Reads(theirs.Max(), both[both[4].Success ? 4 : 3]);
            return "both values";
        }

        double[] ratios = [.. mine.Zip(theirs, (a, b) => 100 * a / b)];
        double[] printed = [.. Regex.Matches(claim, @"(\d+)% \(").Select(each => Parse(each.Groups[1]))];
        Assert.Equal(ratios.Min(), printed[0], 0.5);
        Assert.Equal(ratios.Max(), printed[^1], 0.5);
        return "ratio";
    }

    private bool Differ(Dictionary<string, string> first, Dictionary<string, string> second)
    {
        Resampled Of(Dictionary<string, string> row) => Resampled.Of(
            _run,
            CaseSummary.Of(_run, _run.Cases[(int)Parse(row["case"])], default).Schemes.Where(each => each.Scheme.Name == row["scheme"]),
            default)[0];
        return Comparison.Of(Of(first), Of(second)).Differences.Single(each => each.Measure == _column).Interval is { Low: > 0 };
    }
}
