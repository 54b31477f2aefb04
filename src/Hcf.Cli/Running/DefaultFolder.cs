using System.IO.Hashing;
using System.Text;
using Hcf.Studies;

namespace Hcf.Cli.Running;

/// <summary>Where a run is saved without --out: the same cases always get the same folder, and other cases get another.</summary>
internal static class DefaultFolder
{
    private const int LongestName = 40;

    public static string Of(Study study)
    {
        XxHash3 hash = new();
        foreach (Case @case in study.Cases)
        {
            hash.Append(
                Encoding.UTF8.GetBytes(string.Concat(@case.Settings.Concat(@case.Swept).Select(pair => $"{pair.Key}={pair.Value}\n"))));
        }

        string letters =
            string.Concat(study.Name.Take(LongestName).Select(c => char.IsAsciiLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' '));
        string[] words = letters.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Path.Combine("runs", string.Join('-', [.. words, Convert.ToHexStringLower(hash.GetCurrentHash().AsSpan(0, 5))]));
    }
}
