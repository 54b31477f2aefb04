using Hcf.Studies;
using Serilog;

namespace Hcf.Cluster;

/// <summary>The epochs and leases that this node has computed for one run, over all its sessions. It is thread-safe.</summary>
internal sealed class Contribution(string run)
{
    private long _epochs;
    private long _leases;

    public string Run => run;

    public void Add(int epochs)
    {
        Interlocked.Add(ref _epochs, epochs);
        Interlocked.Increment(ref _leases);
    }

    /// <summary>Adds the run and the counts to a log's events.</summary>
    public ILogger In(ILogger log) =>
        log.ForContext(nameof(Run), run)
        .ForContext("Epochs", Interlocked.Read(ref _epochs)).ForContext("Leases", Interlocked.Read(ref _leases));

    public override string ToString() =>
        $"{Wording.Count(Interlocked.Read(ref _epochs), "epoch")} in {Wording.Count(Interlocked.Read(ref _leases), "lease")}";
}
