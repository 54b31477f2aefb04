using System.CommandLine;
using Hcf.Numerics;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Commands;

/// <summary><c>hcf inspect</c>.</summary>
internal static class InspectCommand
{
    public static Command Create()
    {
        Argument<string> folder = new("DIR") { Description = "A run's folder." };
        Option<string> number = new("--case") { Description = "The case, as summary.csv numbers it.", HelpName = "N", Required = true };
        Option<string> epoch =
            new("--epoch") { Description = "The epoch, from 0. It need not be stored.", HelpName = "N", Required = true };
        Command command = new("inspect", "Prints one epoch's network in the format that eval reads.") { folder, number, epoch };
        command.SetAction(line =>
        {
            using var run = RunReader.Open(line.GetRequiredValue(folder));
            Print(
                run.Cases[WholeNumber.Parse(number.Name, line.GetRequiredValue(number), 0, run.Cases.Count - 1)].Case,
                WholeNumber.Parse(epoch.Name, line.GetRequiredValue(epoch), 0, Limits.Epochs - 1));
        });
        return command;
    }

    private static void Print(Case @case, int epoch)
    {
        Network network = @case.Scenario.Drop(@case.Seed, epoch);
        NetworkFile.Write(@case.Blocks == 1 ? WithObservationIfAny(network) : network, Console.Out);
    }

    // The epochs that users look into are those that failed, and drawing the pilot signal may be the very step that fails.
    private static Network WithObservationIfAny(Network network)
    {
        try
        {
            Network observed = network.WithObservation();
            if (observed.Sites.SelectMany(site => site.Observation!).SelectMany(pilot => pilot).All(System.Numerics.Complex.IsFinite))
            {
                return observed;
            }
        }
        catch (Exception failure) when (failure is SolverException or ArgumentException)
        {
            Console.Error.WriteLine(Wording.Printable(failure.Message));
        }

        Console.Error.WriteLine("This epoch's pilot signal cannot be drawn, so the network is printed without it.");
        return network;
    }
}
