using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace Hcf.EndToEnd.Tests;

/// <summary>How a process ended, and all that it wrote.</summary>
internal sealed record Finished(int ExitCode, string Output, string Error)
{
    /// <summary>Asserts exit code 0.</summary>
    public Finished Succeeded()
    {
        Assert.True(ExitCode == 0, $"hcf ended with {ExitCode}:\n{Error}");
        return this;
    }

    /// <summary>Asserts exit code 2, no results, and one line that holds each of the given texts.</summary>
    public void WasRefused(params string[] mentions)
    {
        Assert.True(ExitCode == 2, $"hcf ended with {ExitCode}:\n{Error}");
        Assert.Empty(Output);
        Assert.Single(Error.TrimEnd().Split('\n'));
        Assert.All(mentions, mention => Assert.Contains(mention, Error, StringComparison.Ordinal));
    }
}

/// <summary>The built <c>hcf</c> as a real process. Disposing of it kills it.</summary>
internal sealed class HcfProcess : IDisposable
{
    /// <summary>Only there so that a hang ends; no test comes near it, even on a busy machine.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <summary>Settings of .NET that shorten the start of a process. They change no result.</summary>
    private static readonly Dictionary<string, string> QuickStart = new()
    {
        // A method is compiled again after 1,024 calls (0x400) instead of 30, which a short process would not gain from.
        ["DOTNET_TC_CallCountThreshold"] = "400",
        ["DOTNET_TieredPGO"] = "0",
        ["DOTNET_EnableWriteXorExecute"] = "0",
        ["DOTNET_EnableDiagnostics"] = "0",

        // An idle thread of the pool sleeps at once. Otherwise it would spin on a core that another test needs.
        ["DOTNET_ThreadPool_UnfairSemaphoreSpinLimit"] = "0",
    };

    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly StringBuilder _error = new();
    private readonly Task _reading;

    private HcfProcess(Process process, bool keepsInput = false)
    {
        _process = process;
        if (!keepsInput)
        {
            _process.StandardInput.Close();
        }

        _reading = Task.WhenAll(Collect(_process.StandardOutput, _output), Collect(_process.StandardError, _error));
    }

    public int Id => _process.Id;

    /// <summary>Standard input, which is open only after <see cref="StartWithInput"/>.</summary>
    public StreamWriter Input => _process.StandardInput;

    /// <summary>Standard output so far.</summary>
    public string Output => Read(_output);

    /// <summary>Standard error so far.</summary>
    public string Error => Read(_error);

    /// <summary>Runs a command to its end, in a <see cref="ReusedProcess"/> if that can run it.</summary>
    public static Finished Run(params string[] arguments) => Run(arguments, folder: null);

    /// <summary>The same in a working folder. A command with more environment variables always gets a new process.</summary>
    public static Finished Run(string[] arguments, string? folder = null, Dictionary<string, string>? environment = null) =>
        environment is null && ReusedProcess.CanRun(arguments)
            ? ReusedProcess.Run(arguments, folder)
            : RunInNewProcess(arguments, folder, environment);

    /// <summary>Runs a command to its end in a process of its own, for a test that depends on the process's start, end or id.</summary>
    public static Finished RunInNewProcess(string[] arguments, string? folder = null, Dictionary<string, string>? environment = null)
    {
        using HcfProcess process = Start(arguments, folder, environment);
        return process.WaitForExit();
    }

    public static HcfProcess Start(params string[] arguments) => Start(arguments, folder: null);

    public static HcfProcess Start(string[] arguments, string? folder = null, Dictionary<string, string>? environment = null) =>
        StartCommand([.. Program(), .. arguments], folder, environment);

    public static HcfProcess StartWithInput(params string[] arguments) => new(Launch([.. Program(), .. arguments], null, null), true);

    /// <summary>The words that start the built program, or a copy of it in another folder.</summary>
    public static string[] Program(string? folder = null) =>
        [Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", Path.Combine(folder ?? AppContext.BaseDirectory, "hcf.dll")];

    /// <summary>Starts any command, such as one that sets up a host and then becomes <see cref="Program"/>.</summary>
    public static HcfProcess StartCommand(string[] command, string? folder = null, Dictionary<string, string>? environment = null) =>
        new(Launch(command, folder, environment));

    /// <summary>Starts a command with a pipe for each of its three streams.</summary>
    public static Process Launch(string[] command, string? folder, Dictionary<string, string>? environment)
    {
        ProcessStartInfo start = new(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach ((string name, string value) in QuickStart.Concat(Interpreters.Variables).Concat(environment ?? []))
        {
            start.Environment[name] = value;
        }

        return Process.Start(start) ?? throw new InvalidOperationException("hcf did not start.");
    }

    /// <summary>Waits until something holds, and fails if the process ends first.</summary>
    public void WaitUntil(Func<bool> condition, int pauseMs = 10)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            bool ended = _reading.IsCompleted;
            if (condition())
            {
                return;
            }

            Assert.False(ended || waited.Elapsed > Patience, $"hcf never got there:\n{Error}");
            Thread.Sleep(pauseMs);
        }
    }

    /// <summary>How often standard error holds a text so far.</summary>
    public int Said(string text) => Error.AsSpan().Count(text);

    /// <summary>Waits until standard error holds a text.</summary>
    public void WaitForError(string text, int times = 1) => WaitUntil(() => Said(text) >= times);

    /// <summary>Sends a POSIX signal, such as INT, TERM, STOP or CONT.</summary>
    /// <remarks>It makes the system call itself, because a short command may end while a shell starts.</remarks>
    public void Signal(string name)
    {
        int number = name switch
        {
            "HUP" => 1,
            "INT" => 2,
            "KILL" => 9,
            "TERM" => 15,
            "STOP" => OperatingSystem.IsLinux() ? 19 : 17,
            "CONT" => OperatingSystem.IsLinux() ? 18 : 19,
            _ => throw new ArgumentOutOfRangeException(nameof(name)),
        };
        Assert.Equal(0, SendSignal(Id, number));
    }

    /// <inheritdoc cref="WorkerThreads.LowerPriority"/>
    public void LowerWorkerPriority() => WorkerThreads.LowerPriority(Id);

    /// <summary>Ends it as kill -9 does.</summary>
    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public Finished WaitForExit()
    {
        Assert.True(_process.WaitForExit(Patience) && _reading.Wait(Patience), $"hcf did not end:\n{Error}");
        return new Finished(_process.ExitCode, Output, Error);
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int SendSignal(int processId, int signal);

    // A thread each, because tests block the pool's threads while they wait.
    private static Task Collect(StreamReader stream, StringBuilder text) => Task.Factory.StartNew(
        () =>
        {
            char[] buffer = new char[4096];
            for (int count; (count = stream.Read(buffer)) > 0;)
            {
                lock (text)
                {
                    text.Append(buffer, 0, count);
                }
            }
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}
