using System.CommandLine;
using Hcf.Cli.Arguments;
using Hcf.Cli.Logging;
using Hcf.Cli.Running;
using Hcf.Cli.Serving;
using Hcf.Cluster;
using Hcf.Dashboard;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Commands;

internal sealed class ServeCommand
{
    private readonly Argument<string> _folder =
        new("DIR") { Description = "The pool's folder. It holds the queue, and a folder for each run." };
    private readonly Option<bool> _allowCode =
        new(StoredCode.Flag) { Description = "Accepts studies with own rules, and runs them with your rights." };
    private readonly HostingOptions _hosting;
    private readonly DashboardOptions _dashboard;
    private readonly LogOptions _logging;

    private ServeCommand(Command command)
    {
        command.Add(_folder);
        command.Add(_allowCode);
        _hosting = new(
            new NodeOptions(command, "Accepts workers and clients. With --workers 0, nothing is computed here.", mustListen: true));
        _dashboard = new DashboardOptions(command, "Serves the list of runs, each run's page, /metrics, /healthz and /api/status.");
        _logging = new LogOptions(command) { IsPool = true };
    }

    public static Command Create()
    {
        Command command = new("serve", "Runs a pool: a coordinator that shares its workers between the studies of many users.");
        command.SetAction(new ServeCommand(command).ServeAsync);
        return command;
    }

    private async Task<int> ServeAsync(ParseResult line)
    {
        using Interrupt interrupt = new();
        string id = $"pool-{Guid.NewGuid().ToString("N")[..12]}";
        string folder = line.GetRequiredValue(_folder) is { Length: > 0 } given ? given : throw new BadInputException("DIR is empty.");
        if (RunFolders.IsRun(folder))
        {
            throw new BadInputException($"{folder} is the folder of one run. Give a pool a folder of its own.");
        }

        using RunLog log = _logging.Start(line, id);
        await using RunHost host = _hosting.Start(line);
        await using OpenDashboard? dashboard = await _dashboard.OpenAsync(line);
        host.Prepare([]);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(host.StopOn(interrupt.Token));
        using var folderLock = RunLock.Take(
            folder, text => log.Logger.Warning("{Notice}", text), " A folder can have only one pool.", stop.Token);
        log.SaveIn(folder);

        // A client that connects before the queue has been read waits for that.
        TaskCompletionSource<PoolServer> ready = new(TaskCreationOptions.RunContinuationsAsynchronously);
        var limits = PoolLimits.From(host.Settings.For(NodeRole.Coordinator), line.GetValue(_allowCode));
        RunQueue queue = host.StartPool(id, limits.AllowsCode, log.Logger, async stream => await (await ready.Task).ServeAsync(stream));
        using Pool pool = new(folder, limits, new PoolParts(queue, log.Logger, dashboard is not null, stop.Token));
        PoolServer server = new(pool, host.Settings, log.Logger, stop.Token);
        log.Add(pool);
        int resumed = pool.Resume(server.Check);
        log.Logger.ForContext("Workers", host.Workers).ForContext("Runs", resumed).Information(
            "Serving the pool in {Folder} at {Address}, with {RunsText}",
            folder, host.Address!.ToString(), Wording.Count(resumed, "unfinished run"));
        ready.SetResult(server);
        dashboard?.Show(pool.Shown(host.Address));

        await Task.WhenAny(queue.Stopped, Task.Delay(Timeout.Infinite, stop.Token));
        await stop.CancelAsync();
        int unfinished = await pool.DrainAsync();
        log.Logger.ForContext("Runs", unfinished)
            .Information("The pool ends with {RunsText}. The same command resumes the queue", Wording.Count(unfinished, "unfinished run"));
        await queue.StopAsync();
        return ExitCode.Done;
    }
}
