using System.Diagnostics;
using Hcf.Radio;

namespace Hcf.Rules;

/// <summary>How the interpreter of a language is started.</summary>
/// <param name="Program">The program as the user names it.</param>
/// <param name="Advice">What to do if it does not start.</param>
/// <param name="Script">The name of the host's script, or an empty string.</param>
/// <param name="Arguments">Gives the arguments for the path of the script.</param>
internal sealed record Launch(string Program, string Script, Func<string, string[]> Arguments, string Advice)
{
    private const UnixFileMode Executable = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    private static readonly string[] ThreadCounts =
        ["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"];

    /// <summary>This program starts another in a session of its own, which the Ctrl-C of a terminal does not reach. Linux has it.</summary>
    public static string? SetSid { get; } = OperatingSystem.IsWindows() ? null : Find("setsid");

    public static Launch Of(RuleLanguage language) => language switch
    {
        RuleLanguage.Python => new(
            Chosen("HCF_PYTHON", "python3"), "hcf_host.py", script => ["-u", "-B", script],
            "Set HCF_PYTHON to a Python of version 3.8 or later that has NumPy."),
        RuleLanguage.Octave => new(
            Chosen("HCF_OCTAVE", "octave"), "hcf_host.m",
            script => ["--no-window-system", "--no-history", "--quiet", "--path", Path.GetDirectoryName(script)!, "--eval", "hcf_host"],
            "Set HCF_OCTAVE to a GNU Octave of version 7 or later."),
        _ => new(
            Environment.ProcessPath!, "",
            _ => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
                ? [Path.Combine(AppContext.BaseDirectory, "hcf.dll"), DotNetHost.Command]
                : [DotNetHost.Command],
            "hcf could not start a copy of itself."),
    };

    /// <summary>The full path of a program, or null if there is none.</summary>
    public static string? Find(string program)
    {
        string[] folders =
            program != Path.GetFileName(program) ? [""] : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return folders.Select(folder => Path.GetFullPath(Path.Combine(folder, program)))
            .SelectMany(path => OperatingSystem.IsWindows() ? [path, $"{path}.exe"] : new[] { path })
            .FirstOrDefault(path => File.Exists(path) && (OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & Executable) != 0));
    }

    /// <summary>A command with a pipe for each of its streams, in a session of its own if that is possible.</summary>
    public static ProcessStartInfo Detached(string program, IEnumerable<string> arguments) =>
        new(SetSid ?? program, SetSid is null ? arguments : [program, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

    /// <summary>Writes the host's script into a folder, and starts the interpreter.</summary>
    public Process Start(string path, string folder)
    {
        if (Script.Length > 0)
        {
            using Stream script = typeof(Launch).Assembly.GetManifestResourceStream(Script)!;
            using FileStream file = File.Create(Path.Combine(folder, Script));
            script.CopyTo(file);
        }

        // The working directory stays, because a version manager or a relative PYTHONPATH may depend on it.
        ProcessStartInfo start = Detached(path, Arguments(Path.Combine(folder, Script)));

        // Each worker has an interpreter, so more threads would only compete for the cores.
        if (!ThreadCounts.Any(start.Environment.ContainsKey))
        {
            Array.ForEach(ThreadCounts, name => start.Environment[name] = "1");
        }

        // By default, glibc returns each large array to the system, and NumPy then spends half its time on page faults.
        start.Environment.TryAdd("MALLOC_MMAP_THRESHOLD_", $"{32 << 20}");
        start.Environment.TryAdd("MALLOC_TRIM_THRESHOLD_", $"{64 << 20}");

        // Otherwise, the order of a set of strings would differ between workers.
        start.Environment.TryAdd("PYTHONHASHSEED", "0");
        start.Environment["PYTHONIOENCODING"] = "utf-8";
        return Process.Start(start)!;
    }

    private static string Chosen(string variable, string usual) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } chosen ? chosen : usual;
}
