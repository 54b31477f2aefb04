using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Arguments;

/// <summary>Selects a run's cases by KEY=VALUE. For each key, a case must have one of the given values.</summary>
internal static class CaseFilter
{
    /// <summary>Finds a typed key among the names that an option accepts.</summary>
    public static string KeyAmong(string[] names, string option, string typed, string noun = "key") =>
        Array.Find(names, name => name.Equals(typed.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new BadInputException(Keys.Find(typed.Trim()) is { } key
            ? $"{option}: this run does not sweep {key}. Choose from {Wording.Either(names.Except(AskedColumns.Names))}."
            : $"{option}: {NearMiss.Unknown(noun, typed, names)}");

    public static IEnumerable<StoredCase> Apply(RunContents run, string option, string[] conditions)
    {
        Dimension[] columns = [.. run.Searchable, Dimension.OfArchitecture, run.CaseNumbers()];
        string ValueOf(StoredCase @case, string key) => Array.Find(columns, column => column.Name == key)!.RawValue(@case.Case);
        IEnumerable<StoredCase> cases = run.Cases;
        foreach (IGrouping<string, string> wanted in conditions.Select(Parse).GroupBy(each => each.Key, each => each.Value))
        {
            cases = cases.Where(@case => wanted.Contains(ValueOf(@case, wanted.Key)));
        }

        return cases.Any()
            ? cases
            : throw new BadInputException($"{option}: no case has {Wording.All(conditions.Select(Wording.Quote))} together.");

        (string Key, string Value) Parse(string condition)
        {
            if (condition.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, { Length: > 0 } typed])
            {
                throw new BadInputException($"{option} takes KEY=VALUE, such as architecture=hcf, not {Wording.Quote(condition)}.");
            }

            // A number matches in any notation, and a word matches in upper or lower case.
            string key = KeyAmong(Array.ConvertAll(columns, column => column.Name), option, name);
            string plain = ValueText.Plain(Overrides.ValueOf(typed).Data);
            string[] values = [.. run.Cases.Select(@case => ValueOf(@case, key)).Distinct()];
            return (key, Array.Find(values, value => value == typed) ?? Array.Find(values,
                value => value.Equals(plain, StringComparison.OrdinalIgnoreCase))
                ?? throw new BadInputException(
                    $"{option}: no case has {key} = {Wording.Shorten(typed)}. This run has {Wording.All(values, most: 20)}."));
        }
    }
}
