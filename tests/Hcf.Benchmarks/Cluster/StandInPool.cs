using Hcf.Cli.Submitting;
using Hcf.Cluster;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Benchmarks;

/// <summary>The real <c>hcf serve</c> under TLS and with its dashboard, and a process of stand-in workers for each node.</summary>
internal sealed class StandInPool : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly string _address = Loopback.FreeAddress();
    private readonly LiveProcess[] _nodes;
    private readonly PoolClient _client;

    /// <param name="blockSeconds">The time of an epoch with one block.</param>
    public StandInPool(int nodes, int workers, double blockSeconds)
    {
        Measured.Hcf("certs", Certs);
        _nodes = [.. Enumerable.Range(0, nodes).Select(node => StandIn.Start(_address, Certs, (workers + node) / nodes, blockSeconds))];
        Array.ForEach(_nodes, node => node.WaitFor("Waiting"));
        Process = new(
            null, "serve", _scratch.PathOf("pool"), "--listen", _address, "--tls", Certs, "--workers", "0",
            "--dashboard", "0", "--log-format", "json");
        Process.WaitFor("\"NodeJoined\"", nodes);
        _client = new(HostPort.Parse("", _address, 1), new NetworkOptions(null, null, Certs, IsInsecure: false));
    }

    public LiveProcess Process { get; }

    private string Certs => _scratch.PathOf("certs");

    /// <summary>Sends paper-micro from this process, and returns the name of its run.</summary>
    public string Submit(string owner, params string[] sets)
    {
        var request = RunRequest.Of(StudyLoader.Load("paper-micro", sets), plan: null);
        RunUpload upload = new(new Sender(_client, owner, Priority: null, Detaches: true), request, _scratch.PathOf("none"));
        return upload.SendAsync(() => null, default).Result.Run;
    }

    /// <summary>Returns the seconds from the start of a submission until its first epoch is stored.</summary>
    /// <param name="asCommand">Whether a new <c>hcf run</c> sends the study. Its start then competes with all nodes for the cores.</param>
    public double FirstResult(string owner, bool asCommand)
    {
        double start = LiveProcess.Now;
        using LiveProcess? client = !asCommand ? null : new(
            null, "run", "paper-micro", "--pool", _address, "--tls", Certs, "--owner", owner, "--detach", "--out", _scratch.PathOf("none"));
        if (client is null)
        {
            Submit(owner);
        }

        while (!List().Any(run => run.Owner == owner && run.Progress.StoredEpochs > 0))
        {
            Thread.Sleep(200);
        }

        return LiveProcess.Now - start;
    }

    public ListedRun[] List() => _client.AskAsync(new PoolRequest(PoolAction.List), default).Result.Runs;

    /// <summary>The epochs that each of some runs stores per second, over a time.</summary>
    public double[] Rates(string[] runs, int seconds)
    {
        (long[] Stored, double Time) Read() =>
            ([.. runs.Join(List(), name => name, run => run.Run, (_, run) => run.Progress.StoredEpochs)], LiveProcess.Now);
        (long[] before, double start) = Read();
        Thread.Sleep(TimeSpan.FromSeconds(seconds));
        (long[] after, double end) = Read();
        return [.. after.Zip(before, (now, then) => (now - then) / (end - start))];
    }

    public void Dispose()
    {
        Array.ForEach([Process, .. _nodes], process => process.Dispose());
        _scratch.Dispose();
    }
}
