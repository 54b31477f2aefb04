using Hcf.Rules;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cluster;

/// <summary>The interpreters of one node's workers. It is thread-safe.</summary>
/// <param name="allowsCode">Whether the node's user has agreed to run the code of own rules.</param>
/// <param name="log">Receives what the rules print.</param>
internal sealed class NodeRules(bool allowsCode, ILogger log) : IDisposable
{
    private const int MostRemembered = 1000;

    private readonly HashSet<RuleRunner> _runners = [];
    private readonly HashSet<int> _warnedRuns = [];
    private bool _isDisposed;

    /// <summary>Makes a runner that logs what its rules print.</summary>
    public static RuleRunner NewRunner(ILogger log) =>
        new((rule, line) => log.Debug("The rule {Rule} printed: {Printed}", rule, Wording.Printable(line)));

    /// <summary>A runner for one worker and one run, or null if no code may run.</summary>
    public RuleRunner? Open(string run)
    {
        RuleRunner? runner = allowsCode ? NewRunner(log.ForContext("Run", run)) : null;
        lock (_runners)
        {
            if (_isDisposed)
            {
                runner?.Dispose();
            }
            else if (runner is not null)
            {
                _runners.Add(runner);
            }
        }

        return runner;
    }

    /// <summary>Ends the interpreters of a runner, without waiting for them.</summary>
    public void Close(RuleRunner runner) => Task.Run(() =>
    {
        runner.Dispose();
        lock (_runners)
        {
            _runners.Remove(runner);
        }
    });

    /// <summary>Warns once for each run, for all workers. A worker node's warnings also reach the coordinator.</summary>
    public void WarnUnavailable(ILogger runLog, int run, string reason)
    {
        lock (_warnedRuns)
        {
            _warnedRuns.RemoveWhere(old => old < run - MostRemembered);
            if (_warnedRuns.Add(run))
            {
                runLog.Warning("This node computes only the schemes that need no own rule. {Reason}", Wording.Printable(reason));
            }
        }
    }

    public void Dispose()
    {
        lock (_runners)
        {
            _isDisposed = true;
            Parallel.ForEach(_runners, runner => runner.Dispose());
        }
    }
}
