using System.Globalization;

namespace Hcf.EndToEnd.Tests;

/// <summary>The interpreters that tests give to hcf. A test that needs a missing one is skipped.</summary>
internal static class Interpreters
{
    private static readonly string? WithNumPy = new[] { Environment.GetEnvironmentVariable("HCF_PYTHON"), "/usr/bin/python3", "python3" }
        .Select(name => name is null ? null : Rules.Launch.Find(name))
        .FirstOrDefault(path => path is not null && ExternalTool.Run(path, ["-c", "import numpy"]).ExitCode == 0);

    /// <summary>The environment of every hcf that a test starts.</summary>
    public static Dictionary<string, string> Variables => WithNumPy is null ? [] : new() { ["HCF_PYTHON"] = WithNumPy };

    public static string Python
    {
        get
        {
            Skip.If(WithNumPy is null, "There is no Python with NumPy. Set HCF_PYTHON, or install Debian's python3-numpy.");
            return WithNumPy!;
        }
    }

    public static string Octave => Environment.GetEnvironmentVariable("HCF_OCTAVE") ?? ExternalTool.Find("octave", "octave");

    /// <summary>Skips the test if the language of this file has no interpreter. Returns the file.</summary>
    public static string Require(string file)
    {
        _ = Path.GetExtension(file).ToLowerInvariant() switch { ".py" => Python, ".m" => Octave, _ => "" };
        return file;
    }

    /// <summary>The file of tests/Hcf.TestRules with the restated rules of a language.</summary>
    public static string Restated(string ending) => Require(ending == "dll"
        ? Path.Combine(AppContext.BaseDirectory, "Hcf.TestRules.dll")
        : Checkout.PathOf("tests", "Hcf.TestRules", $"restated.{ending}"));

    /// <summary>The ids of the processes that a process has started.</summary>
    public static int[] ChildrenOf(int parent)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "The processes are read from Linux's /proc.");
        return
        [
            .. Directory.GetDirectories("/proc").Select(folder => int.TryParse(Path.GetFileName(folder), out int id) ? id : 0)
                .Where(id => StatOf(id) is [_, string of, ..] && int.Parse(of, CultureInfo.InvariantCulture) == parent),
        ];
    }

    /// <summary>Waits until none of these processes runs. One that has ended may still be listed until its new parent notices.</summary>
    public static void AssertEnded(IEnumerable<int> ids) =>
        Assert.True(SpinWait.SpinUntil(() => ids.All(id => StatOf(id) is [] or ["Z", ..]), HcfProcess.Patience));

    private static string[] StatOf(int id)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/stat").Split(") ")[^1].Split(' ');
        }
        catch (IOException)
        {
            return [];
        }
    }
}
