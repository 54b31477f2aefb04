using System.Text.Json;
using System.Text.RegularExpressions;
using Akka.Actor;
using Hcf.Cluster;
using Hcf.Cluster.Roles;
using Hcf.Results;
using Serilog.Core;

namespace Hcf.EndToEnd.Tests;

public sealed class RunFailureTests : IDisposable
{
    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task An_epoch_that_fails_every_time_is_reported_with_a_command_that_works_and_the_rest_finishes()
    {
        using CancellationTokenSource stop = new();
        WorkerOptions plan = new(HostPort.Parse("", _lab.Address, 1), new NetworkOptions(null, null, null, false), 1, new NodeSettings())
        {
            Station = dispatcher => Props.Create<FlawedStation>(dispatcher),
        };
        Task serving = new WorkerNode(plan, Logger.None).ServeAsync(stop.Token);

        Finished run = await Task.Factory.StartNew(
            _lab.Coordinator("run").WaitForExit, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        await stop.CancelAsync();
        await serving;

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("Epoch 17 of case 0 failed: no convergence", run.Error, StringComparison.Ordinal);
        Assert.Equal(["299", "299", "300", "300"], SmallStudy.Table(_lab.Study.Read("run/summary.csv")).Select(row => row["epochs"]));
        string[] inspect = Regex.Match(run.Error, "hcf (inspect .*)").Groups[1].Value.Split(' ');
        Assert.Equal(["--case", "0", "--epoch", "17"], inspect[2..]);
        Assert.Contains("\"sites\"", HcfProcess.Run(inspect).Succeeded().Output, StringComparison.Ordinal);

        JsonElement[] events = [.. _lab.Study.Read("run/log.clef").TrimEnd().Split('\n').Select(line => JsonElement.Parse(line))];
        JsonElement forwarded =
            events.First(each => each.GetProperty("@mt").GetString()!.Contains("failed here", StringComparison.Ordinal));
        Assert.Equal(ThisProcess.Name, forwarded.GetProperty("Node").GetString());
        Assert.Equal(events[0].GetProperty("Run").GetString(), forwarded.GetProperty("Run").GetString());
        Assert.Equal((0, true), (forwarded.GetProperty("Case").GetInt32(), forwarded.GetProperty("Lease").GetInt64() > 0));
    }

    [SkippableFact]
    public void A_full_disk_stops_the_run_with_a_clear_message_and_a_store_that_resumes()
    {
        string[] one = ["--set", "architectures=['cf']"];

        // Small transactions, so that some fit before one does not.
        string small = _lab.Study.Scratch.Write("small.conf", "hcf.leases { result-bytes = 10000, unstored-bytes = 10000 }");
        string[] command = _lab.Study.Command("disk/run", [.. one, "--epochs", "100000000", "--workers", "2", "--config", small]);
        Finished full = SmallDisk.Run(_lab.Study.Scratch, sizeKb: 600, command, after: "cp -r run ../disk-copy");

        Assert.Equal(1, full.ExitCode);
        Assert.Matches("run.db: the disk is full.*the same command resumes", full.Error.TrimEnd().Split('\n')[^1]);
        EpochSet stored;
        using (var left = RunReader.Open(_lab.Study.Scratch.PathOf("disk-copy")))
        {
            stored = left.Parts[0].Stored;
        }

        string[] rest = [.. one, "--epochs", $"{stored.Ranges[^1].End + 100}"];
        Finished resumed = _lab.Study.Run("disk-copy", rest).Succeeded();
        _lab.Study.Run("undisturbed", rest).Succeeded();
        Assert.Contains($", {_lab.Stored("disk-copy").Count - stored.Count} of them", resumed.Error, StringComparison.Ordinal);
        Assert.Equal(_lab.Study.Export("undisturbed"), _lab.Study.Export("disk-copy"));
    }

    /// <summary>The real cBS, but for one epoch of one case.</summary>
    private sealed class FlawedStation : ReceiveActor
    {
        public FlawedStation(string dispatcher)
        {
            IActorRef real = Context.ActorOf(EpochDriver.Props(dispatcher));
            Receive<SimulateEpochs>(
                _ => Sender.Tell(new SimulationFailed(17, "no convergence")),
                request => !request.Case.Deployment.Sites.HasCentral && request.First <= 17 && 17 < request.First + request.Count);
            ReceiveAny(real.Forward);
        }
    }
}
