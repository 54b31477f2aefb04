using System.CommandLine;
using Hcf.Cli.Logging;
using Hcf.Cli.Running;
using Hcf.Cluster;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Commands;

/// <summary><c>hcf run</c>.</summary>
internal sealed class RunCommand
{
    private readonly Command _command = new("run", "Runs a study, or computes what its folder still lacks.");
    private readonly Option<string> _out = new("--out") { Description = "The run's folder. Default: one under runs/.", HelpName = "DIR" };
    private readonly StudyArguments _study;
    private readonly HostingOptions _hosting;

    private RunCommand()
    {
        _command.Add(_out);
        _study = new StudyArguments(_command);
        _hosting = new HostingOptions(_command);
        _command.SetAction(RunAsync);
    }

    public static Command Create() => new RunCommand()._command;

    private async Task<int> RunAsync(ParseResult line)
    {
        using Interrupt interrupt = new();
        string id = Guid.NewGuid().ToString("N")[..12];
        Task<ClusterNode> starting = _hosting.StartNodeAsync(line);
        using RunLog log = LogOptions.Start(id);

        Study study = StudyLoader.Load(_study.Source(line), _study.Sets(line));
        int workers = _hosting.CountWorkers(line, study);
        string folder = line.GetValue(_out) ?? DefaultFolder.Of(study);
        using var store = RunStore.Open(folder, study, Build.Name, interrupt.Token);
        log.SaveIn(folder);
        log.Logger.Information(
            "Running {Study} into {Folder}: {Cases} cases, {Workers} workers", study.Name, folder, study.Cases.Count, workers);
        foreach (string notice in RunNotices.OnOpening(store.Plan))
        {
            log.Logger.Warning("{Notice}", notice);
        }

        using ClusterNode node = await starting;
        ActiveRun run = node.StartRun(id, store, log.Logger, interrupt.Token);
        HostingOptions.Staff(node, run, workers);
        await RunWatchers.WatchAsync(run, log.Logger);
        return RunEnding.Conclude(await run.Outcome, run.Status.Read(), store.Reader, folder, log.Logger, interrupt.Token);
    }
}
