using Hcf.Results;
using Hcf.Studies;

namespace Hcf.EndToEnd.Tests;

/// <summary>A coordinator's address, a small study, and the processes that a test has started, which end with it.</summary>
internal sealed class Lab : IDisposable
{
    /// <summary>The export of the unchanged small study, which several tests compare with.</summary>
    private static readonly Lazy<string> PlainSamples = new(() => SamplesAlone([]));

    private readonly List<HcfProcess> _processes = [];

    public SmallStudy Study { get; } = new();

    public string Address { get; init; } = Loopback.FreeAddress();

    /// <summary>A run that no machine finishes, so that a fault always meets it under way.</summary>
    public static string[] Endless { get; } = [.. UndisturbedRun.Study, "--epochs", "100000000"];

    /// <summary>The options with which a coordinator gives up a killed worker after about 3 s instead of 10 s.</summary>
    /// <remarks>A worker that is only slow keeps its connection, so the default grace of 50 s still protects it.</remarks>
    public static string[] QuickLoss(Scratch scratch) =>
    [
        "--config",
        scratch.Write("quick-loss.conf", "hcf.nodes.lost-after = 500ms\nakka.cluster.failure-detector.acceptable-heartbeat-pause = 1s"),
    ];

    public string[] RunCommand(string folder, params string[] more) =>
        Study.Command(folder, ["--listen", Address, "--workers", "0", .. more]);

    public string[] WorkerCommand(params string[] more) => ["worker", "--join", Address, "--workers", "1", .. more];

    public HcfProcess Coordinator(string folder, params string[] more) => Keep(HcfProcess.Start(RunCommand(folder, more)));

    public HcfProcess Worker(params string[] more) => Keep(HcfProcess.Start(WorkerCommand(more)));

    public HcfProcess Keep(HcfProcess process)
    {
        _processes.Add(process);
        return process;
    }

    /// <summary>Runs <c>hcf certs</c>, and returns the folder.</summary>
    public string Certificates(string name)
    {
        HcfProcess.Run("certs", Study.Scratch.PathOf(name)).Succeeded();
        return Study.Scratch.PathOf(name);
    }

    /// <summary>The epochs of one part that are stored by now.</summary>
    public EpochSet Stored(string folder, int part = 0)
    {
        try
        {
            using var run = RunReader.Open(Study.Scratch.PathOf(folder));
            return run.Parts[part].Stored;
        }
        catch (BadInputException)
        {
            // The store is still being made.
            return new EpochSet();
        }
    }

    /// <summary>Waits until every gap in the stored epochs is filled, and the run has gone on beyond them.</summary>
    public void WaitForHeadway(HcfProcess coordinator, string folder)
    {
        EpochSet before = Stored(folder);
        int goal = (before.Count > 0 ? before.Ranges[^1].End : 0) + 200;
        coordinator.WaitUntil(() => Stored(folder).Prefix > goal, pauseMs: 200);
    }

    /// <summary>Stops an endless run after it has made headway, completes its last leases, and compares its samples.</summary>
    /// <remarks>No fault may have brought Akka's own complaints into a log.</remarks>
    public void AssertSameSamples(HcfProcess coordinator, string folder, UndisturbedRun undisturbed)
    {
        WaitForHeadway(coordinator, folder);
        coordinator.Signal("TERM");
        Assert.Equal(130, coordinator.WaitForExit().ExitCode);
        Assert.All(_processes, process => Assert.DoesNotContain("Akka", process.Error, StringComparison.Ordinal));

        int epochs = Stored(folder).Ranges[^1].End;
        Study.Run(folder, [.. UndisturbedRun.Study, "--epochs", $"{epochs}"]).Succeeded();
        Assert.Equal(undisturbed.Samples(epochs), Study.Export(folder));
    }

    /// <summary>Compares a finished run's samples with those of a single process.</summary>
    public void AssertSameAsAlone(string folder, params string[] more) =>
        Assert.Equal(more.Length == 0 ? PlainSamples.Value : SamplesAlone(more), Study.Export(folder));

    public void Dispose()
    {
        _processes.ForEach(process => process.Dispose());
        Study.Dispose();
    }

    private static string SamplesAlone(string[] more)
    {
        using SmallStudy study = new();
        study.Run("alone", more).Succeeded();
        return study.Export("alone");
    }
}
