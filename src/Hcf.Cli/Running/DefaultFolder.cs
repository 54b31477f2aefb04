using System.IO.Hashing;
using System.Text;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Running;

/// <summary>The folder of a run without --out. The same cases always get the same folder, and other cases get another one.</summary>
internal static class DefaultFolder
{
    public const string Parent = "runs";

    private const int LongestName = 40, HashBytes = 5;

    public static string Of(Study study, bool isPlan)
    {
        string ending = isPlan ? "-plan" : "";
        string name = string.Concat(study.Name.Take(LongestName));
        string hash = HashOf(study.Cases);
        string PathOf(string text) => Path.Combine(Parent, FileNames.Slug($"{text} {hash}")) + ending;

        // Older releases kept only ASCII letters in the name. Their folders are still found.
        string ascii = PathOf(string.Concat(name.Select(letter => char.IsAscii(letter) ? letter : ' ')));
        string own = PathOf(name);
        if (Array.Find([ascii, own], Directory.Exists) is { } found)
        {
            return found;
        }

        // The hash includes the prices, but a folder's prices can be changed. So a folder that differs only in prices is reused.
        string pattern = Path.GetFileName(own).Replace(hash, new string('?', hash.Length), StringComparison.Ordinal);
        string[] siblings = Directory.Exists(Parent) ? Directory.GetDirectories(Parent, pattern) : [];
        return siblings.Order(StringComparer.Ordinal).FirstOrDefault(folder => DiffersOnlyInPrices(folder, study, hash)) ?? own;
    }

    private static string HashOf(IEnumerable<Case> cases)
    {
        XxHash3 hash = new();
        foreach (Case @case in cases)
        {
            hash.Append(
                Encoding.UTF8.GetBytes(string.Concat(@case.Settings().Concat(@case.Swept).Select(pair => $"{pair.Key}={pair.Value}\n"))));
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash().AsSpan(0, HashBytes));
    }

    private static bool DiffersOnlyInPrices(string folder, Study study, string hash)
    {
        try
        {
            using var run = RunReader.Open(folder, leaveNoTrace: true);
            return run.Writer is null
                && HashOf(run.Cases.Select(each => CostKeys.Reprice(each.Case, study.Cases[0], study.SweptKeys))) == hash;
        }
        catch (Exception unreadable) when (unreadable is BadInputException or IOException)
        {
            return false;
        }
    }
}
