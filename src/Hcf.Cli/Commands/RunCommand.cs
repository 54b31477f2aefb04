using System.CommandLine;
using Hcf.Cli.Arguments;
using Hcf.Cli.Logging;
using Hcf.Cli.Running;
using Hcf.Cli.Submitting;
using Hcf.Cli.Terminal;
using Hcf.Cluster;
using Hcf.Dashboard;
using Hcf.Results;
using Hcf.Rules;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cli.Commands;

/// <summary><c>hcf run</c>, and <c>hcf plan</c>, which is a run that stops once it has its answer.</summary>
internal sealed class RunCommand
{
    private readonly Command _command;
    private readonly PlanOptions? _plan;
    private readonly Option<string> _out = new("--out") { Description = "The run's folder. Default: one under runs/.", HelpName = "DIR" };
    private readonly StudyArguments _study;
    private readonly HostingOptions _hosting;
    private readonly DashboardOptions _dashboard;
    private readonly SubmitOptions _submit;
    private readonly LogOptions _logging;

    private RunCommand(Command command, PlanOptions? plan)
    {
        _command = command;
        _plan = plan;
        _command.Add(_out);
        _study = new StudyArguments(_command);
        _hosting = new(new NodeOptions(_command, "Accepts workers from other machines. With --workers 0, nothing is computed here."));
        _dashboard = new DashboardOptions(_command, "Serves a live page, /metrics, /healthz and /api/status.");
        _submit = new SubmitOptions(_command, _hosting.Node.Tls, [.. _hosting.Node.OfActors, _dashboard.Option]);
        _logging = new LogOptions(_command);
        _command.SetAction((ParseResult line) => _submit.Read(line) is { } sender ? RunOnPoolAsync(line, sender) : RunAsync(line));
    }

    public static Command Create() =>
        new RunCommand(new("run", "Runs a study, or computes the epochs that are missing from its folder."), null)._command;

    public static Command CreatePlan()
    {
        Command command =
            new("plan", "Finds the cheapest case of a study that meets a target. The study's epochs are the limit for each case.");
        return new RunCommand(command, new PlanOptions(command))._command;
    }

    /// <summary>Writes directly to a terminal, because it shows no event below a warning and has no progress bar yet.</summary>
    private static void ReportPreparation(string progress, ILogger log)
    {
        if (ErrorTerminal.IsPresent)
        {
            ErrorTerminal.WriteLine($"Preparing: {progress}");
        }
        else
        {
            log.Information("Preparing: {PreparedText}", progress);
        }
    }

    /// <summary>Does all work that precedes the run: it loads the study, places its sites, tries its rules, and makes any plan.</summary>
    /// <param name="memoryBytes">The memory limit of a case, or null for the memory of this process.</param>
    private (Study, Plan?) Load(ParseResult line, long? memoryBytes, ILogger log, CancellationToken cancel)
    {
        using RuleRunner rules = NodeRules.NewRunner(log);
        using CancellationTokenRegistration stop = cancel.Register(rules.Dispose);
        PreparedFile saved = new(line.GetValue(_out) ?? DefaultFolder.Parent, Build.Name);
        Preparation preparation = new(text => ReportPreparation(text, log), saved, cancel) { Rules = rules };
        Study Prepare(Study study)
        {
            study = SiteLayout.PlaceAll(AskedColumns.Check(study), preparation);
            return study with { RuleWarnings = new RuleTrial(study, rules).Warnings };
        }

        return _plan is null
            ? (Prepare(StudyLoader.LoadUnplaced(_study.Source(line), _study.Sets(line), memoryBytes)), null)
            : _plan.Load(line, _study.Source(line), _study.Sets(line), memoryBytes, Prepare, preparation);
    }

    private async Task<int> RunAsync(ParseResult line)
    {
        using Interrupt interrupt = new();
        string id = Guid.NewGuid().ToString("N")[..12];
        await using RunHost host = _hosting.Start(line);
        using RunLog log = _logging.Start(line, id);

        (Study study, Plan? plan) = Load(line, memoryBytes: null, log.Logger, interrupt.Token);
        await using OpenDashboard? dashboard = await _dashboard.OpenAsync(line);
        host.Prepare(study.Cases);
        string folder = line.GetValue(_out) ?? DefaultFolder.Of(study, isPlan: plan is not null);
        using var store = RunStore.Open(folder, study, Build.Name, interrupt.Token, text => log.Logger.Warning("{Notice}", text), plan);
        LogTail? tail = dashboard is null ? null : PastLog.Read(folder, warnings: []);
        if (tail is not null)
        {
            log.Add(tail);
        }

        log.SaveIn(folder);
        HostedRun run = new(
            store, folder, log.Logger, host.Workers, () => host.StartRun(id, store, log.Logger, interrupt.Token), tail, prints: true);
        dashboard?.Show(run.Shown!);
        return await run.ConcludeAsync(interrupt.Token);
    }

    private async Task<int> RunOnPoolAsync(ParseResult line, Sender sender)
    {
        using Interrupt interrupt = new();
        CancellationToken endOfInput = _hosting.Node.EndOfInput(line);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(interrupt.Token, endOfInput);
        using RunLog log = _logging.Start(line, LogOptions.NoRun);

        // The pool's machines may have more memory than this one.
        (Study study, Plan? plan) = Load(line, CaseCost.AddressableBytes, log.Logger, stop.Token);
        string folder = line.GetValue(_out) ?? DefaultFolder.Of(study, isPlan: plan is not null);
        using PooledRun run = new(sender, RunRequest.Of(study, plan), folder, log.Logger);
        return await run.RunAsync(() => interrupt.IsFromKeyboard || endOfInput.IsCancellationRequested, stop.Token);
    }
}
