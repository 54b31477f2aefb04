using System.CommandLine;
using Hcf.Cli.Arguments;
using Hcf.Cli.Inspecting;
using Hcf.Fronthaul;
using Hcf.Numerics;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Commands;

internal static class InspectCommand
{
    public static Command Create()
    {
        Argument<string> folder = RunArguments.Folder();
        Option<string> number = RunArguments.Case();
        Option<string> epoch =
            new("--epoch") { Description = "The epoch, from 0. It need not be stored.", HelpName = "N", Required = true };
        Option<string> trace = new("--trace") { Description = "Also writes the epoch's packets for Perfetto, as JSON.", HelpName = "FILE" };
        Command command = new("inspect", "Prints one epoch's network in the format that eval reads.") { folder, number, epoch, trace };
        command.SetAction(line =>
        {
            using var run = RunReader.Open(line.GetRequiredValue(folder));
            Case @case = RunArguments.CaseOf(run.Contents, number.Name, line.GetRequiredValue(number)).Case;
            int chosen = WholeNumber.Parse(epoch.Name, line.GetRequiredValue(epoch), 0, Limits.Epochs - 1);
            if (line.GetValue(trace) is { } path)
            {
                WriteTrace(@case, chosen, path);
            }

            Print(@case, chosen);
        });
        return command;
    }

    private static void WriteTrace(Case @case, int epoch, string path)
    {
        if (Path.GetFileName(path).StartsWith("run.db", StringComparison.OrdinalIgnoreCase))
        {
            throw new BadInputException($"--trace {path}: that name is a run's store. Give one such as trace.json.");
        }

        using Interrupt interrupt = new();
        AtomicFile.Write(path, file => TraceFile.Write(@case, epoch, file, interrupt.Token));
        if (@case.Deployment.Sites.Edges == 0)
        {
            Console.Error.WriteLine("This case has no fronthaul links, so its trace is empty.");
        }
    }

    private static void Print(Case @case, int epoch)
    {
        Network network = NetworkConversion.Draw(@case.Deployment, @case.Seed, epoch);
        network = @case.Schemes.Any(scheme => scheme.UsesStreams) ? WithWiring(network, @case, epoch) : network;

        // An observation sets the phase of every LOS component to 0, so for a Rician channel it would differ from the epoch's block.
        bool isOneBlock = @case.Blocks == 1 && !@case.Deployment.Channel.IsRician;
        NetworkFile.Write(isOneBlock ? WithObservationIfAny(network) : network, Console.Out, @case.SiteNames);
    }

    private static Network WithWiring(Network network, Case @case, int epoch)
    {
        var trial = new LinkSimulator(@case.ToSimulation().WithIdealLinks());
        trial.Simulate(epoch);
        int[] parents = trial.Transports[0].Wiring.Parents;
        return network with
        {
            StreamBits = @case.Fronthaul.StreamBits,
            Sites =
                [.. network.Sites.Zip(parents, (site, next) => site.IsCentral || next < 0 ? site : site with { Parent = next })],
        };
    }

    // Users mostly inspect epochs that failed, and drawing the pilot signal may be the step that fails.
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
