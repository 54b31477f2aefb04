namespace Hcf.Testing;

internal static class Csv
{
    /// <summary>Each row below the header, by the names of its columns. No cell may hold a comma.</summary>
    public static Dictionary<string, string>[] Rows(string[] lines) =>
        [.. lines.Skip(1).Select(line => lines[0].Split(',').Zip(line.Split(',')).ToDictionary())];
}
