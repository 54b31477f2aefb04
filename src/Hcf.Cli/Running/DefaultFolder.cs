using System.IO.Hashing;
using System.Text;
using Hcf.Results;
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

        string suffix = Convert.ToHexStringLower(hash.GetCurrentHash().AsSpan(0, 5)), name = string.Concat(study.Name.Take(LongestName));
        string PathOf(string text) => Path.Combine("runs", FileNames.Slug($"{text} {suffix}"));

        // A folder from when only ASCII letters were kept is still found.
        string ascii = PathOf(string.Concat(name.Select(letter => char.IsAscii(letter) ? letter : ' ')));
        return Directory.Exists(ascii) ? ascii : PathOf(name);
    }
}
