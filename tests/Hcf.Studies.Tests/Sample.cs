namespace Hcf.Studies.Tests;

/// <summary>Loads studies from text, through real files.</summary>
internal static class Sample
{
    public static Study Load(string toml, params string[] sets) => Load(toml, [], sets);

    public static Study Load(string toml, (string Name, string Text)[] files, params string[] sets)
    {
        using Scratch scratch = new();
        foreach ((string name, string text) in files)
        {
            scratch.Write(name, text);
        }

        try
        {
            return StudyLoader.Load(scratch.Write("study.toml", toml), sets);
        }
        catch (BadInputException error)
        {
            throw new BadInputException(error.Message.Replace(scratch.Folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal));
        }
    }

    /// <summary>The message that refuses the study, with file names relative to its folder.</summary>
    public static string Refusal(string toml, params string[] sets) => Assert.Throws<BadInputException>(() => Load(toml, sets)).Message;

    public static string[] Warnings(Study study) => [.. InputWarnings.Of(study), .. ModelWarnings.Of(study.Cases)];

    public static void AssertSameCases(Study expected, Study actual) =>
        Assert.Equal(expected.Cases.Select(each => CaseText.Write(each)), actual.Cases.Select(each => CaseText.Write(each)));
}
