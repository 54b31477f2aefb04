using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Reads the files of a study's own rules, each rule's once.</summary>
internal sealed class RuleFiles
{
    private const string Kind = "file of a rule";

    private readonly Dictionary<string, RuleCode> _known = [];
    private long _bytes;

    /// <param name="pathOf">Gives the path that a key names.</param>
    public Case Read(Case @case, SweepPoint point, Func<Assignment, string> pathOf) => @case.WithRules(
    [
        .. @case.Scenario.Rules.Select(rule => rule with
        {
            Code = _known[rule.Name] = _known.GetValueOrDefault(rule.Name) ?? Read(rule, point, pathOf),
        }),
    ]);

    private static string PlainName(string name) => string.Join('/', name.Split('/', '\\').Where(part => part != "."));

    private RuleCode Read(OwnRule rule, SweepPoint point, Func<Assignment, string> pathOf)
    {
        Assignment main = point.Find(RuleKeys.Of(rule.Name, RuleKeys.File))!;
        string path = pathOf(main);
        string folder = Path.GetDirectoryName(path) ?? "";
        RuleLanguage language = RuleCode.LanguageOf(path) ?? throw main.Origin.Fault(
            $"{main.Key} names {Wording.Quote(rule.File)}, but a rule must be a .py file for Python, a .m file for Octave, or a .dll "
            + "file that a C# project has built.");

        List<RuleFile> files = [Read(folder, Path.GetFileName(path), main)];

        // The debug symbols give the line of an exception.
        string symbols = Path.ChangeExtension(path, ".pdb");
        if (language == RuleLanguage.DotNet && File.Exists(symbols))
        {
            files.Add(Read(folder, Path.GetFileName(symbols), main));
        }

        string[] others = [.. rule.Files.Select(PlainName).Except(files.Select(file => file.Name)).Order(StringComparer.Ordinal)];
        return new([.. files, .. others.Select(name => Read(folder, name, point.Find(RuleKeys.Of(rule.Name, RuleKeys.Files))!))]);
    }

    private RuleFile Read(string folder, string name, Assignment given)
    {
        string path = Path.Combine(folder, name);
        if (!RuleCode.StaysInFolder(name))
        {
            throw given.Origin.Fault(
                $"{given.Key} names {Wording.Quote(name)}, which is not a plain path within the rule's folder. "
                + "Copy the file into that folder.");
        }

        byte[] content = Path.Exists(path)
            ? UserText.ReadBytes(path, Kind, Limits.RuleFilesMb)
            : throw given.Origin.Fault($"{given.Key} names \"{path}\", and there is no such file.");
        _bytes += content.Length;
        return _bytes <= Limits.RuleFilesMb << 20 ? new(name, content) : throw given.Origin.Fault(
            $"with {Wording.Quote(name)}, the files of the rules have {_bytes} bytes, and the limit for a study is {Limits.RuleFilesMb} MB "
            + $"({Limits.RuleFilesMb << 20} bytes).");
    }
}
