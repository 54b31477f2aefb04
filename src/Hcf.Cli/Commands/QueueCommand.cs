using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Hcf.Cli.Submitting;
using Hcf.Cli.Terminal;
using Hcf.Cluster;
using Hcf.Dashboard;
using Hcf.Studies;

namespace Hcf.Cli.Commands;

internal static class QueueCommand
{
    private static readonly string[] Columns =
        ["run", "study", "owner", "priority", "state", "stored_epochs", "total_epochs", "seconds_left"];

    public static Command Create()
    {
        Option<bool> json = new("--json") { Description = "Prints a JSON array instead of a table." };
        Command command = new("queue", "Lists the unfinished runs of a pool, and the latest ones that have ended.") { json };
        PoolOptions options = new(command);
        command.SetAction(async (ParseResult line) =>
        {
            using Interrupt interrupt = new();
            ListedRun[] runs = (await options.Client(line)!.AskAsync(new PoolRequest(PoolAction.List), interrupt.Token)).Runs;
            if (line.GetValue(json))
            {
                Console.Out.WriteLine(
                    StatusJson.List(runs, ListJson.OfRun).ToJsonString(new JsonSerializerOptions { WriteIndented = true }));
            }
            else
            {
                WriteTable(runs);
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static void WriteTable(ListedRun[] runs)
    {
        TextTable table = new(Columns, textColumns: 5);
        foreach (ListedRun run in runs)
        {
            JsonObject row = ListJson.OfRun(
                run with { Progress = run.Progress with { SecondsLeft = WholeSeconds(run.Progress.SecondsLeft) } });
            table.Add(Array.ConvertAll(Columns, column => Wording.Printable(row[column]?.ToString() ?? "-")));
        }

        table.WriteTo(Console.Out);
    }

    private static double? WholeSeconds(double? seconds) => seconds is { } known ? Math.Ceiling(known) : null;
}
