using System.Globalization;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>A part as TOML: its case, and the names of its columns. The store keeps this text, and leases carry it.</summary>
internal static class PartText
{
    /// <summary>One string of <c>owner:metric:length</c> for each column, with spaces between them.</summary>
    private const string ColumnsKey = "columns";

    /// <summary>In a text without <see cref="ColumnsKey"/>, this key distinguishes rows of format 3 from older rows.</summary>
    private const string EnergyKey = "stores_energy";

    public static string Write(Case @case, EpochLayout layout, RuleCodeText? codes = null) => CaseText.Write(@case, codes)
        + $"{EnergyKey} = {ValueText.Toml(layout.Columns.Any(column => column.Metric == Metrics.HopGbps))}\n"
        + $"{ColumnsKey} = {ValueText.Toml(string.Join(' ', layout.Columns.Select(each => $"{each.Owner}:{each.Name}:{each.Length}")))}\n";

    /// <exception cref="BadInputException">The text is damaged, or has a key that this build does not know.</exception>
    public static (Case Case, EpochLayout Layout) Read(string text, RuleCodeText? codes = null)
    {
        Dictionary<string, TomlValue> own = [];
        Case @case = CaseText.Read(text, entry => entry.Key is ColumnsKey or EnergyKey && own.TryAdd(entry.Key, entry.Value), codes);
        IEnumerable<Column> columns = own.TryGetValue(ColumnsKey, out TomlValue? named)
            ? (named.Data as string ?? "").Split(' ').Select(column => ColumnOf(column, named))
            : ColumnOrder.OfOlderPart(@case, storesEnergy: own.GetValueOrDefault(EnergyKey)?.Data is true);
        return (@case, new(@case, columns));
    }

    // Thousands of parts have the same column names, so the names are interned.
    private static Column ColumnOf(string text, TomlValue whole) =>
        text.Split(':') is [string owner, string name, string count]
        && int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out int length)
            ? new(string.Intern(owner), string.Intern(name), length)
            : throw whole.IsNot("a list of owner:metric:length", ColumnsKey);
}
