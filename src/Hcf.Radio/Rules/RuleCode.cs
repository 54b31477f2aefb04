using System.Security.Cryptography;
using System.Text;

namespace Hcf.Radio;

internal enum RuleLanguage
{
    Python,
    Octave,
    DotNet,
}

/// <param name="Name">The path within the rule's folder, with / between its parts.</param>
internal sealed record RuleFile(string Name, byte[] Content);

/// <summary>The files of a rule. The first one holds its function.</summary>
internal sealed class RuleCode(IReadOnlyList<RuleFile> files)
{
    public IReadOnlyList<RuleFile> Files => files;

    public string MainFile => files[0].Name;

    public RuleLanguage Language => LanguageOf(MainFile)!.Value;

    /// <summary>The first 128 bits of a SHA-256 hash of all names and contents.</summary>
    public string Hash { get; } = Convert.ToHexStringLower(
        SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(
            files.Select(file => $"{Convert.ToHexStringLower(SHA256.HashData(file.Content))}  {file.Name}\n")))),
        0,
        16);

    public static RuleLanguage? LanguageOf(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".py" => RuleLanguage.Python,
        ".m" => RuleLanguage.Octave,
        ".dll" => RuleLanguage.DotNet,
        _ => null,
    };

    /// <summary>Whether a name stays inside a folder on every operating system.</summary>
    public static bool StaysInFolder(string name) =>
        !name.Any(letter => letter is '\\' or ':' || char.IsControl(letter))
        && name.Split('/').All(part => part.TrimEnd(' ', '.').Length > 0);
}
