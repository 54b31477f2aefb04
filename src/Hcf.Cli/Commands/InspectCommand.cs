using System.CommandLine;
using Hcf.Cli.Arguments;
using Hcf.Cli.Inspecting;
using Hcf.Fronthaul;
using Hcf.Numerics;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Rules;
using Hcf.Studies;

namespace Hcf.Cli.Commands;

internal static class InspectCommand
{
    public static Command Create()
    {
        Argument<string> folder = RunArguments.Folder();
        Option<string> number = RunArguments.Case();
        Option<string> epoch = new("--epoch")
        {
            Description = "The epoch, from 0. It need not be stored. A range such as 0-999 prints one network a line, with the positions.",
            HelpName = "N",
            Required = true,
        };
        Option<string> trace = new("--trace") { Description = "Also writes the epoch's packets for Perfetto, as JSON.", HelpName = "FILE" };
        Option<bool> allowCode = StoredCode.Option();
        Command command = new("inspect", "Prints the network of one or more epochs, in the format that eval reads.")
        {
            folder, number, epoch, trace, allowCode,
        };
        command.SetAction(line =>
        {
            using var run = RunReader.Open(line.GetRequiredValue(folder));
            Case @case = RunArguments.CaseOf(run.Contents, number.Name, line.GetRequiredValue(number)).Case;
            (int first, int? last) = EpochsOf(epoch.Name, line.GetRequiredValue(epoch));
            using RuleRunner? rules = line.RunnerIfAllowed(allowCode);
            if (line.GetValue(trace) is { } path)
            {
                int only = last > first ? throw new BadInputException($"{trace.Name} takes one epoch, not a range.") : first;
                WriteTrace(@case, only, path, rules);
            }

            Print(@case, first, last, rules);
        });
        return command;
    }

    /// <summary>Reads N, or FIRST-LAST with both ends included.</summary>
    private static (int First, int? Last) EpochsOf(string option, string text)
    {
        if (text.Split('-', '\u2013') is not [{ Length: > 0 } from, { Length: > 0 } to])
        {
            return (WholeNumber.Parse(option, text, 0, Limits.Epochs - 1), null);
        }

        int first = WholeNumber.Parse($"The start of {option}", from, 0, Limits.Epochs - 1);
        return (first, WholeNumber.Parse($"The end of {option}", to, first, Limits.Epochs - 1));
    }

    private static void WriteTrace(Case @case, int epoch, string path, IRuleHost? rules)
    {
        if (Path.GetFileName(path).StartsWith("run.db", StringComparison.OrdinalIgnoreCase))
        {
            throw new BadInputException($"--trace {path}: that name is a run's store. Give one such as trace.json.");
        }

        using Interrupt interrupt = new();
        AtomicFile.Write(path, file => TraceFile.Write(@case, epoch, file, rules, interrupt.Token));
        if (@case.Deployment.Sites.Edges == 0)
        {
            Console.Error.WriteLine("This case has no fronthaul links, so its trace is empty.");
        }
    }

    /// <param name="last">Null for one network on several lines.</param>
    private static void Print(Case @case, int first, int? last, IRuleHost? rules)
    {
        Deployment deployment = @case.Deployment;
        NetworkShape shape = new(deployment, new Arena()) { RuleHost = rules };
        DropGenerator generator = new(shape, @case.Seed);
        Drop drop = new(shape);

        // An observation sets the phase of every LOS component to 0, so for a Rician channel it would differ from the epoch's block.
        bool isOneBlock = @case.Blocks == 1 && !deployment.Channel.IsRician;
        for (int epoch = first; epoch <= (last ?? first); epoch++)
        {
            generator.Draw(epoch, drop);
            Network network = NetworkConversion.Of(drop);
            network = @case.Schemes.Any(scheme => scheme.UsesStreams) ? WithWiring(network, @case, epoch, rules) : network;
            network = isOneBlock ? WithObservationIfAny(network) : network;
            if (last is null)
            {
                NetworkFile.Write(network, Console.Out, @case.SiteNames);
            }
            else
            {
                Position[]? users = deployment.HasUserPlaces ? drop.UserPlaces : null;
                NetworkFile.WriteLine(network, Console.Out, @case.SiteNames, users, deployment.HasSitePlaces ? drop.SitePlaces : null);
            }
        }
    }

    private static Network WithWiring(Network network, Case @case, int epoch, IRuleHost? rules)
    {
        var trial = new LinkSimulator(@case.ToSimulation().WithIdealLinks(), rules);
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
