using System.Runtime.CompilerServices;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The code of own rules within a <see cref="CaseText"/>: its hash, and then each file's name and its content in Base64.</summary>
/// <remarks>The texts that share one object of this class hold each code's files only once, in the first text that uses the code.</remarks>
internal sealed class RuleCodeText
{
    public const string Prefix = "rule_code.";

    // Many cases share one code.
    private static readonly ConditionalWeakTable<RuleCode, string> Texts = [];

    private readonly Dictionary<string, RuleCode> _known = [];

    public IEnumerable<(string, string)> Write(Case @case) => @case.UsedRules.Select(rule => (Prefix + rule.Name, Write(rule.Code!)));

    public Case Read(Case @case, TomlEntry entry)
    {
        try
        {
            string[] items = [.. (entry.Value.Items ?? []).Select(item => item.Data as string ?? "")];
            RuleFile[] files = [.. items.Skip(1).Chunk(2).Select(file => new RuleFile(file[0], Convert.FromBase64String(file[^1])))];
            RuleCode? code = files.Length > 0 ? new(files) : _known.GetValueOrDefault(items.FirstOrDefault(""));

            // A worker writes these files, so their names are checked again here.
            if (code is not null && code.Hash == items[0] && RuleCode.LanguageOf(code.MainFile) is not null
                && files.All(file => RuleCode.StaysInFolder(file.Name)) && @case.FindRule(entry.Key[Prefix.Length..]) is { } rule)
            {
                _known[code.Hash] = code;
                return @case.WithRules(rule with { Code = code });
            }
        }
        catch (FormatException)
        {
            // The exception below reports this case too.
        }

        throw entry.Value.Origin.Fault($"{entry.Key} is damaged.");
    }

    private static string TextOf(RuleFile file) => $"{ValueText.Toml(file.Name)}, \"{Convert.ToBase64String(file.Content)}\"";

    private string Write(RuleCode code) => _known.TryAdd(code.Hash, code)
        ? Texts.GetValue(code, _ => $"[\"{code.Hash}\", {string.Join(", ", code.Files.Select(TextOf))}]")
        : $"[\"{code.Hash}\"]";
}
