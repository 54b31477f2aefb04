using System.Reflection;

namespace Hcf.Reports;

/// <summary>Reads the files that are built into an assembly.</summary>
internal sealed class Assets(Assembly assembly)
{
    /// <summary>The style sheet of all pages, and the font.</summary>
    public static Assets OfReports { get; } = new(typeof(Assets).Assembly);

    public Stream Open(string name) => assembly.GetManifestResourceStream(name)!;

    public bool IsScript(string name) =>
        name.EndsWith(".js", StringComparison.Ordinal) && assembly.GetManifestResourceNames().Contains(name);

    public string Read(string name)
    {
        using StreamReader file = new(Open(name));
        return file.ReadToEnd();
    }
}
