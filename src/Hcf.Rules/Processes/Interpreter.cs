using System.Diagnostics;
using Hcf.Radio;

namespace Hcf.Rules;

/// <summary>An interpreter has ended, or did not start.</summary>
/// <param name="cause">The words that complete "The rule failed: …".</param>
internal sealed class InterpreterException(string cause, RuleFault fault) : Exception(cause)
{
    public RuleFault Fault => fault;

    public (string File, int Line)? Place { get; init; }
}

/// <summary>One process that runs rules, with a temporary folder for their files. Only <see cref="Dispose"/> is thread-safe.</summary>
internal sealed class Interpreter : IDisposable
{
    private const double StartSeconds = 120;

    /// <summary>The time limit is counted in ticks, so that a time in which this process was suspended does not count.</summary>
    private const double TickSeconds = 0.1;

    /// <summary>Python needs a moment after its own alarm, to print the line that is running.</summary>
    private const int SpareTicks = 3;

    /// <summary>An idle interpreter gets this long to end by itself, and to write the files that a rule has left open.</summary>
    private const int ExitMs = 500;

    private const int NotWaiting = -1;

    private readonly Launch _launch;
    private readonly string _folder;
    private readonly Process _process;
    private readonly Guard _guard;
    private readonly Printout _printout;
    private readonly Pipes _pipes;
    private readonly Timer _timer;
    private readonly Lock _sync = new();
    private readonly HashSet<string> _unpacked = [];
    private int _ticksLeft = NotWaiting;
    private bool _hasStarted, _isOverdue, _isStopped, _hasEnded;

    /// <exception cref="InterpreterException">There is no such program.</exception>
    public Interpreter(RuleLanguage language, Action<string> printed)
    {
        _launch = Launch.Of(language);
        string path = Launch.Find(_launch.Program) ?? throw Unavailable("there is no such program.");
        try
        {
            _folder = Directory.CreateTempSubdirectory("hcf-rules-").FullName;
            _process = _launch.Start(path, _folder);
            _guard = new(_process, _folder);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or System.ComponentModel.Win32Exception)
        {
            throw Unavailable(failure.Message);
        }

        _printout = new(_process.StandardError, printed);
        _pipes = new(new BufferedStream(_process.StandardOutput.BaseStream), new BufferedStream(_process.StandardInput.BaseStream));
        _timer = new(_ => Tick(), null, TimeSpan.FromSeconds(TickSeconds), TimeSpan.FromSeconds(TickSeconds));
    }

    public static InterpreterException Stopped() => new("hcf is stopping.", RuleFault.Stopped);

    /// <summary>The working folder of a rule. Its files are written at the first call.</summary>
    public string FolderOf(RuleCode code)
    {
        string folder = Path.Combine(_folder, $"rule-{code.Hash}");
        try
        {
            foreach ((string name, byte[] content) in _unpacked.Add(code.Hash) ? code.Files : [])
            {
                string path = Path.Combine(folder, name);
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                File.WriteAllBytes(path, content);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw _isStopped ? Stopped() : new($"its files cannot be written: {failure.Message}", RuleFault.Unavailable);
        }

        return folder;
    }

    /// <exception cref="InterpreterException">The interpreter has ended, and cannot be used again.</exception>
    public (Reply Reply, ArraySegment<double> Values) Exchange(Request request, List<ArraySegment<double>> arrays, double[] buffer)
    {
        try
        {
            if (!_hasStarted)
            {
                Allow(StartSeconds);
                _pipes.AwaitGreeting();
                _hasStarted = true;
            }

            Allow(request.TimeoutS);
            _pipes.Write(request, MessageJson.Default.Request, arrays);
            return _pipes.Read(MessageJson.Default.Reply, buffer);
        }
        catch (Exception failure) when (failure is IOException or ObjectDisposedException)
        {
            throw Explain(failure, request.TimeoutS);
        }
        finally
        {
            Volatile.Write(ref _ticksLeft, NotWaiting);
        }
    }

    public void Dispose()
    {
        _isStopped = true;
        End(Volatile.Read(ref _ticksLeft) == NotWaiting ? ExitMs : 0);
    }

    private void Allow(double seconds) => Volatile.Write(ref _ticksLeft, (int)Math.Ceiling(seconds / TickSeconds) + SpareTicks);

    private void Tick()
    {
        int left = Volatile.Read(ref _ticksLeft);
        bool isLast = left > 0 && Interlocked.CompareExchange(ref _ticksLeft, left - 1, left) == 1;
        lock (_sync)
        {
            _isOverdue |= isLast;

            // The guard must not outlive the interpreter, because another process could get the same id.
            if (!_hasEnded && (isLast || _process.HasExited))
            {
                End(0);
            }
        }
    }

    private void End(int patienceMs)
    {
        lock (_sync)
        {
            if (_hasEnded)
            {
                return;
            }

            _hasEnded = true;
            _timer.Dispose();
            if (patienceMs > 0)
            {
                _process.StandardInput.BaseStream.Dispose();
                _process.WaitForExit(patienceMs);
            }

            _guard.Dispose();
            _process.Kill(entireProcessTree: Launch.SetSid is null);
            _process.WaitForExit();
            _process.StandardInput.BaseStream.Dispose();
            _process.StandardOutput.BaseStream.Dispose();
            _printout.Finish();
            try
            {
                Directory.Delete(_folder, recursive: true);
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                // The guard has already removed the folder, except on Windows.
            }
        }
    }

    private InterpreterException Explain(Exception failure, double timeoutS)
    {
        End(ExitMs);
        int code = _process.ExitCode;
        string how = code is > 128 and < 160 && !OperatingSystem.IsWindows() ? $"signal {code - 128}" : $"exit code {code}";

        // These are SIGHUP, SIGINT, SIGKILL and SIGTERM, which come from a user, a job scheduler or a lack of memory.
        return _isStopped ? Stopped()
            : !_hasStarted ? Unavailable(_isOverdue ? "it does not answer." : $"it ended with {how}. {_printout.LastLine}".Trim())
            : _isOverdue ? Wrong($"it gave no answer within timeout_s = {NumberRange.Format(timeoutS)}, and was ended.")
            : code is 129 or 130 or 137 or 143 ? new($"its process was killed by {how}. It may have run out of memory.", RuleFault.Killed)
            : failure is EndOfStreamException || code != 0 ? Wrong($"it crashed, and its process ended with {how}.")
            : Wrong(failure.Message);

        InterpreterException Wrong(string cause) => new(cause, RuleFault.Wrong) { Place = _printout.LastPlace };
    }

    private InterpreterException Unavailable(string why) =>
        new($"\"{_launch.Program}\" did not start: {why.TrimEnd('.')}. {_launch.Advice}", RuleFault.Unavailable);
}
