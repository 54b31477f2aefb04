using Hcf.Radio;
using Hcf.Rules;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cluster;

/// <summary>The interpreters of one node's workers in one run.</summary>
/// <param name="log">Receives what the rules print.</param>
/// <param name="allowsCode">Whether the node's user has agreed to run the code of the run.</param>
internal sealed class NodeRules(bool allowsCode, ILogger log) : IDisposable
{
    private readonly List<RuleRunner> _runners = [];
    private int _warnings;

    /// <summary>Makes a runner that logs what its rules print.</summary>
    public static RuleRunner NewRunner(ILogger log) =>
        new((rule, line) => log.Debug("The rule {Rule} printed: {Printed}", rule, Wording.Printable(line)));

    /// <summary>The host of one more worker, or null if no code may run.</summary>
    public IRuleHost? NewHost()
    {
        lock (_runners)
        {
            _runners.AddRange(allowsCode ? [NewRunner(log)] : []);
            return _runners.LastOrDefault();
        }
    }

    /// <summary>Warns once for all workers. A worker node's warnings also reach the coordinator.</summary>
    public void WarnUnavailable(ILogger runLog, string reason)
    {
        if (Interlocked.Increment(ref _warnings) == 1)
        {
            runLog.Warning("This node computes only the schemes that need no own rule. {Reason}", Wording.Printable(reason));
        }
    }

    public void Dispose()
    {
        lock (_runners)
        {
            Parallel.ForEach(_runners, runner => runner.Dispose());
        }
    }
}
