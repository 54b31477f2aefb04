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
        PacketOptions packets = new();
        Option<bool> allowCode = StoredCode.Option();
        Command command = new("inspect", "Prints the network of one or more epochs, in the format that eval reads.")
        {
            folder, number, epoch, allowCode,
        };
        packets.All.ToList().ForEach(command.Add);
        command.SetAction(line =>
        {
            using var run = RunReader.Open(line.GetRequiredValue(folder));
            Case @case = RunArguments.CaseOf(run.Contents, number.Name, line.GetRequiredValue(number)).Case;
            (int first, int? last) = EpochsOf(epoch.Name, line.GetRequiredValue(epoch));
            using RuleRunner? rules = line.RunnerIfAllowed(allowCode);
            packets.Write(line, @case, first, isRange: last > first, rules);
            Print(@case, first, last, rules);
            MentionRoundTrip(@case, last > first ? null : first, rules);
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

    /// <param name="last">Null for one network on several lines.</param>
    private static void Print(Case @case, int first, int? last, IRuleHost? rules)
    {
        Deployment deployment = @case.Deployment;
        NetworkShape shape = new(deployment, new Arena()) { RuleHost = rules };
        var simulation = @case.ToSimulation();
        DropGenerator generator = LinkFailures.NewGenerator(simulation, shape);
        Drop drop = new(shape);

        // An observation sets the phase of every LOS component to 0, so for a Rician channel it would differ from the epoch's block.
        bool isOneBlock = @case.Blocks == 1 && !deployment.Channel.IsRician;
        for (int epoch = first; epoch <= (last ?? first); epoch++)
        {
            generator.Draw(epoch, drop);
            Network network = NetworkConversion.Of(drop) with { PrecoderDelayUs = simulation.PrecoderDelayUs };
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

    /// <summary>A network file has no links, so its SE would differ from the run's without any sign.</summary>
    /// <param name="epoch">Null for several epochs.</param>
    private static void MentionRoundTrip(Case @case, int? epoch, IRuleHost? rules)
    {
        if (@case.Deployment is not { UsersMove: true, Sites.Edges: > 0 }
            || @case.Schemes.FirstOrDefault(scheme => scheme.IsDelayed) is not { } delayed)
        {
            return;
        }

        double RoundTripUs(int one) =>
            new LinkSimulator(@case.ToSimulation() with { Schemes = [delayed] }, rules).Simulate(one)[0].RoundTripUs;
        string roundTrip = epoch is { } only
            ? $"this epoch's round trip of {ValueText.Plain(RoundTripUs(only))} µs"
            : "each epoch's round trip";
        Console.Error.WriteLine($"precoder_delay_us is only the fixed part of the delay. The run also added {roundTrip}.");
    }

    private static Network WithWiring(Network network, Case @case, int epoch, IRuleHost? rules)
    {
        var trial = new LinkSimulator(@case.ToSimulation().WithIdealLinks(), rules);
        trial.Simulate(epoch);
        SiteTree tree = trial.Transports[0].Tree();

        // Streams allow no clusters. A site that is cut off has no path to any user, which already leaves it out.
        Site Wired(Site site, int index) =>
            site with { Serves = null, Parent = site.IsCentral || tree.ParentOf(index) == SiteTree.Hub ? null : tree.ParentOf(index) };
        return network with { StreamBits = @case.Fronthaul.StreamBits, Sites = [.. network.Sites.Select(Wired)] };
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
