using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Serialization;
using Hcf.Cli.Terminal;
using Hcf.Numerics;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Cli.Commands;

internal static class EvalCommand
{
    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public static Command Create()
    {
        Argument<string> network = new("NETWORK") { Description = "A JSON file of sites and gains, as hcf inspect prints it." };
        Option<string[]> schemes = new("--scheme")
        {
            Description = "A scheme, as link/method/power. May be repeated. Default: the paper's six schemes.",
            HelpName = "S",
        };

        // The option is kept as text, so that it is validated like the blocks of a study.
        Option<string> blocks = new("--blocks") { Description = "The number of blocks, if there is no observation.", HelpName = "N" };
        Command command = new("eval", "Evaluates one given network and prints JSON.") { network, schemes, blocks };
        command.SetAction(
            line => Evaluate(EvalRequest.Load(line.GetRequiredValue(network), line.GetValue(schemes) ?? [], line.GetValue(blocks))));
        return command;
    }

    private static int Evaluate(EvalRequest request)
    {
        Paragraph.Warn(request.Warnings);
        try
        {
            IEnumerable<string> members = request.Network.Evaluate(request.Schemes, request.Blocks).Select(Member);
            Console.Out.Write($"{{\n{string.Join(",\n", members)}\n}}\n");
            return ExitCode.Done;
        }
        catch (SolverException failure)
        {
            Console.Error.WriteLine($"This network could not be evaluated. {failure.Message}");
            return ExitCode.Failed;
        }
        catch (OutOfMemoryException lack)
        {
            throw new BadInputException(
                $"This network needs more memory than there is: the limit here is {Wording.Bytes(Limits.AvailableBytes)}. " +
                "Use a smaller network.",
                lack);
        }
    }

    // Each scheme gets one line. An indenting JSON writer would put every number on its own line.
    private static string Member(SchemeResult result)
    {
        object? eta = result.UplinkEta ?? (object?)result.DownlinkEta;
        return $"  \"{result.Scheme.Name}\": {JsonSerializer.Serialize(new { result.Se, Eta = eta, result.Gap }, Json)}";
    }
}
