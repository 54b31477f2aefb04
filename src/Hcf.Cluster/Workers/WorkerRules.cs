using System.Diagnostics;
using Hcf.Radio;
using Hcf.Rules;

namespace Hcf.Cluster;

/// <summary>One worker's interpreters. Each run has its own, so that the code of one run cannot change the results of another.</summary>
/// <remarks>An interpreter takes long to start, so a worker that alternates between runs keeps a few of them.</remarks>
internal sealed class WorkerRules(NodeRules? node)
{
    private const int MostKept = 4;
    private static readonly TimeSpan KeepFor = TimeSpan.FromSeconds(20);

    /// <summary>The runner that was used last comes last.</summary>
    private readonly List<Kept> _kept = [];

    /// <summary>The host for a lease with own rules, or null if this node may run no code.</summary>
    public IRuleHost? HostFor(Lease lease)
    {
        if ((_kept.Find(each => each.Run == lease.Run)?.Runner ?? node?.Open(lease.RunName)) is not { } runner)
        {
            return null;
        }

        _kept.RemoveAll(each => each.Run == lease.Run);
        _kept.Add(new(lease.Run, runner, Stopwatch.GetTimestamp()));
        CloseUnused(lease.Run);
        return runner;
    }

    /// <param name="busyRun">The run whose case the worker holds, if any. Its runner always stays.</param>
    public void CloseUnused(int? busyRun)
    {
        while (_kept.Find(each => each.Run != busyRun) is { } oldest
            && (_kept.Count > MostKept || Stopwatch.GetElapsedTime(oldest.Used) > KeepFor))
        {
            _kept.Remove(oldest);
            node!.Close(oldest.Runner);
        }
    }

    private sealed record Kept(int Run, RuleRunner Runner, long Used);
}
