using System.CommandLine;
using System.Text;
using Hcf.Cli;
using Hcf.Cli.Arguments;
using Hcf.Cli.Commands;
using Hcf.Cli.Running;
using Hcf.Cli.Terminal;
using Hcf.Cluster;
using Hcf.Radio;
using Hcf.Rules;
using Hcf.Studies;

if (args is [DotNetHost.Command])
{
    DotNetHost.Serve();
    return ExitCode.Done;
}

if (args is ["run" or "plan", ..])
{
    KernelWarmUp.Begin();
}

// By default, .NET takes the encoding from the locale.
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
Console.SetError(new ErrorStream(Console.Error));

RootCommand hcf = new("Simulates hierarchical cell-free massive MIMO.")
{
    RunCommand.Create(),
    RunCommand.CreatePlan(),
    CompareCommand.Create(),
    CoverageCommand.Create(),
    LinksCommand.Create(),
    PlotCommand.Create(),
    ServeCommand.Create(),
    QueueCommand.Create(),
    CancelCommand.Create(),
    WorkerCommand.Create(),
    CertsCommand.Create(),
    InitCommand.Create(),
    CheckCommand.Create(),
    EvalCommand.Create(),
    ViewCommand.Create(),
    ReportCommand.Create(),
    ExportCommand.Create(),
    InspectCommand.Create(),
    MergeCommand.Create(),
    ForgetCommand.Create(),
};

// An argument that starts with @ is the user's text, not the name of a file of more arguments.
ParseResult line = hcf.Parse(
    args.Length > 0 ? ShellBraces.Rejoin(args) : ["--help"], new ParserConfiguration { ResponseFileTokenReplacer = null });
if (line.Action is System.CommandLine.Invocation.ParseErrorAction)
{
    string command = line.CommandResult.Command == hcf ? "hcf" : $"hcf {line.CommandResult.Command.Name}";
    string problem = line.UnmatchedTokens is [string stray, ..] ? $"Unknown argument \"{stray}\"." : line.Errors[0].Message;
    return Stop(ExitCode.BadInput, $"{Wording.Printable(problem)} See \"{command} --help\".");
}

try
{
    return await line.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
}
catch (BadInputException bad)
{
    return Stop(ExitCode.BadInput, Wording.Printable(bad.Message));
}
catch (PoolConnectionException refused) when (refused.InnerException is ConnectFailedException { IsMisconfigured: true })
{
    return Stop(ExitCode.BadInput, Wording.Printable(refused.Message));
}
catch (RuleException failure) when (failure.Fault != RuleFault.Stopped)
{
    return Stop(ExitCode.BadInput, Wording.Printable(failure.Message));
}
catch (Exception stopped) when (stopped is OperationCanceledException or RuleException)
{
    return Stop(ExitCode.Interrupted, "Interrupted.");
}
catch (Exception failure)
{
    return Stop(ExitCode.Failed, Failures.Explain(failure));
}

static int Stop(int code, string message)
{
    Console.Error.WriteLine(message);
    return code;
}
