using System.Diagnostics;

namespace Hcf.Testing;

/// <summary>Programs from outside the project that a test holds the product against.</summary>
internal static class ExternalTool
{
    /// <summary>Where a program is. Skips the test if it is not installed.</summary>
    public static string Find(string name, string package)
    {
        string? path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Skip.If(path is null, $"There is no {name}. Debian has it in the package {package}.");
        return path!;
    }

    /// <summary>Runs a program to its end. What it prints is standard output, then standard error.</summary>
    public static (int ExitCode, string Printed) Run(string program, string[] arguments, string input = "")
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        string printed = process.StandardOutput.ReadToEnd() + error.Result;
        process.WaitForExit();
        return (process.ExitCode, printed);
    }

    /// <summary>The same for a program that must succeed.</summary>
    public static string Output(string program, string[] arguments, string input = "")
    {
        (int code, string printed) = Run(program, arguments, input);
        Assert.True(code == 0, $"{program} ended with {code}:\n{printed}");
        return printed;
    }
}
