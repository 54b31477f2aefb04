namespace Hcf.Studies;

/// <summary>The parsed name of an entry under <c>[sweep]</c> or <c>[sweep.together]</c>.</summary>
internal sealed record SweepName(string Key, bool IsTogether)
{
    public const string Table = "sweep";
    public const string Together = "together";
    public const string TogetherTable = $"{Table}.{Together}";

    /// <summary>The entry that names the steps of <c>[sweep.together]</c>.</summary>
    public const string Labels = $"{TogetherTable}.labels";

    /// <summary>Parses a name. Returns null for an entry outside those tables.</summary>
    public static SweepName? Of(string name) =>
        name.StartsWith(TogetherTable + ".", StringComparison.Ordinal) ? new(name[(TogetherTable.Length + 1)..], IsTogether: true)
        : name.StartsWith(Table + ".", StringComparison.Ordinal) ? new(name[(Table.Length + 1)..], IsTogether: false)
        : null;
}
