using System.Collections.Concurrent;
using System.Diagnostics;
using System.Reflection;
using System.Text.Json;
using Hcf.Cli.Running;

namespace Hcf.EndToEnd.Tests;

/// <summary>An <c>hcf</c> process that runs one command after another, each through the program's own entry point.</summary>
/// <remarks>
/// A small run takes over a second in a new process, and nearly all of that time goes to loading and compiling code. With the variable
/// HCF_TEST_NEW_PROCESSES=1, every command gets a new process all the same.
/// </remarks>
internal static class ReusedProcess
{
    /// <summary>These commands end by themselves, and write only through Console.Out and Console.Error.</summary>
    private static readonly string[] Commands =
        ["run", "plan", "check", "report", "export", "eval", "coverage", "forget", "merge", "queue", "cancel"];

    /// <summary>These options open a port, send the log, read standard input, or change a setting of the whole process.</summary>
    private static readonly string[] ProcessOptions = ["--listen", "--dashboard", "--seq", "--until-eof", "--log-format", "-"];

    /// <summary>The processes that wait for a command. Each ends when its standard input does, which is when the tests end.</summary>
    private static readonly ConcurrentStack<Process> Waiting = [];

    public static bool CanRun(string[] arguments) =>
        Environment.GetEnvironmentVariable("HCF_TEST_NEW_PROCESSES") != "1"
        && Commands.Contains(arguments.FirstOrDefault())
        && !arguments.Intersect(ProcessOptions).Any();

    /// <summary>Runs a command to its end, in a process that runs nothing else meanwhile.</summary>
    public static Finished Run(string[] arguments, string? folder)
    {
        Process process = Waiting.TryPop(out Process? waiting) ? waiting : HcfProcess.Launch(HcfProcess.Program(), null, StartupHook.Reuse);
        string? answer;
        using (new Timer(_ => process.Kill(), null, HcfProcess.Patience, Timeout.InfiniteTimeSpan))
        {
            process.StandardInput.WriteLine(JsonSerializer.Serialize(new Request(arguments, folder ?? Environment.CurrentDirectory)));
            answer = process.StandardOutput.ReadLine();
        }

        if (answer is null)
        {
            Assert.Fail($"hcf crashed or did not end:\n{process.StandardError.ReadToEnd()}");
        }

        Finished finished = JsonSerializer.Deserialize<Finished>(answer)!;
        Waiting.Push(process);
        return finished;
    }

    /// <summary>Runs inside hcf. Each line of standard input is a command, and each line of standard output tells how one ended.</summary>
    public static void Serve()
    {
        using StreamReader requests = new(Console.OpenStandardInput());
        using StreamWriter answers = new(Console.OpenStandardOutput()) { AutoFlush = true };

        // The process of a .NET rule is another hcf, which must not serve commands.
        Environment.SetEnvironmentVariable("DOTNET_STARTUP_HOOKS", null);
        MethodInfo main = typeof(RunWatchers).Assembly.EntryPoint!;
        while (requests.ReadLine() is { } line)
        {
            Request request = JsonSerializer.Deserialize<Request>(line)!;
            using StringWriter output = new(), error = new();
            Console.SetIn(TextReader.Null);
            Console.SetOut(output);
            Console.SetError(error);
            Environment.CurrentDirectory = request.Folder;
            int exitCode = (int)main.Invoke(null, [request.Arguments])!;

            // Windows cannot delete a folder that a process works in.
            Environment.CurrentDirectory = AppContext.BaseDirectory;
            answers.WriteLine(JsonSerializer.Serialize(new Finished(exitCode, output.ToString(), error.ToString())));
        }

        Environment.Exit(0);
    }

    private sealed record Request(string[] Arguments, string Folder);
}
