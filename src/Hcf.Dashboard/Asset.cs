namespace Hcf.Dashboard;

/// <summary>The files of the Assets folder and the font, which are built into the assembly.</summary>
internal static class Asset
{
    public static Stream Open(string name) => typeof(Asset).Assembly.GetManifestResourceStream(name)!;

    public static bool IsScript(string name) =>
        name.EndsWith(".js", StringComparison.Ordinal) && typeof(Asset).Assembly.GetManifestResourceNames().Contains(name);

    public static string Read(string name)
    {
        using StreamReader file = new(Open(name));
        return file.ReadToEnd();
    }
}
