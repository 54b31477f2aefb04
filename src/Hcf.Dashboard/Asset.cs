namespace Hcf.Dashboard;

/// <summary>The files of the Assets folder, which are built into the assembly.</summary>
internal static class Asset
{
    public static string Read(string name)
    {
        using StreamReader file = new(typeof(Asset).Assembly.GetManifestResourceStream(name)!);
        return file.ReadToEnd();
    }
}
