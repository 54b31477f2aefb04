using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Serialization;
using Hcf.Cli.Terminal;
using Hcf.Numerics;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Cli.Commands;

internal sealed class EvalCommand(Scheme[] schemes, int? blocks)
{
    private const int MostWarnings = 20;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    private readonly HashSet<string> _warned = [];
    private int _unshown;

    public static Command Create()
    {
        Argument<string> network = new("NETWORK")
        {
            Description = "A JSON file as hcf inspect prints it, with one network or with one network a line. For standard input, give -.",
        };
        Option<string[]> schemes = new("--scheme")
        {
            Description = "A scheme, as link/method/power. The power \"given\" takes the network's eta. May be repeated. "
                + "Default: the paper's six schemes, but not mr-published with a speed or phase errors.",
            HelpName = "S",
        };

        // The option is kept as text, so that it is validated like the blocks of a study.
        Option<string> blocks = new("--blocks") { Description = "The number of blocks, if there is no observation.", HelpName = "N" };
        Command command = new("eval", "Evaluates given networks and prints JSON.") { network, schemes, blocks };
        command.SetAction(line =>
            new EvalCommand(EvalRequest.SchemesOf(line.GetValue(schemes) ?? []), EvalRequest.BlocksOf(line.GetValue(blocks)))
                .EvaluateAll(line.GetRequiredValue(network)));
        return command;
    }

    // Each scheme gets one line. An indenting JSON writer would put every number on its own line.
    private static string Member(SchemeResult result)
    {
        object? eta = result.UplinkEta ?? (object?)result.DownlinkEta;
        return $"\"{result.Scheme.Name}\": {JsonSerializer.Serialize(new { result.Se, Eta = eta, result.Gap }, Json)}";
    }

    /// <summary>A line that fails is answered with its error, so that the answers stay in step with the lines.</summary>
    private static int Refuse(NetworkText text, string message, int exitCode)
    {
        Console.Error.WriteLine(Wording.Printable(message));
        if (text.Origin.Line > 0)
        {
            Console.Out.Write($"{{\"error\": {ValueText.Toml(message)}}}\n");
        }

        return exitCode;
    }

    private int EvaluateAll(string path)
    {
        int exitCode = NetworkSource.Read(path).Max(Evaluate);
        Paragraph.Warn(_unshown > 0 ? [$"Later lines gave {Wording.Count(_unshown, "more warning")}."] : []);
        return exitCode;
    }

    private int Evaluate(NetworkText text)
    {
        bool isLine = text.Origin.Line > 0;
        try
        {
            var request = EvalRequest.Load(text, schemes, blocks);
            Warn(request.Warnings);
            IEnumerable<string> members = request.Evaluate().Select(Member);
            Console.Out.Write(isLine ? $"{{{string.Join(", ", members)}}}\n" : $"{{\n  {string.Join(",\n  ", members)}\n}}\n");
            return ExitCode.Done;
        }
        catch (BadInputException bad)
        {
            return Refuse(text, bad.Message, ExitCode.BadInput);
        }
        catch (SolverException failure)
        {
            string subject = isLine ? $"{text.Origin}: this" : "This";
            return Refuse(text, $"{subject} network could not be evaluated. {failure.Message}", ExitCode.Failed);
        }
        catch (OutOfMemoryException)
        {
            string limit = Wording.Bytes(Limits.AvailableBytes);
            string message = $"this network needs more memory than there is: the limit here is {limit}. Use a smaller network.";
            return Refuse(text, text.Origin.Message(message), ExitCode.BadInput);
        }
    }

    private void Warn(IReadOnlyList<string> warnings)
    {
        foreach (string warning in warnings.Where(warning => !_warned.Contains(warning)))
        {
            bool isShown = _warned.Count < MostWarnings && _warned.Add(warning);
            Paragraph.Warn(isShown ? [warning] : []);
            _unshown += isShown ? 0 : 1;
        }
    }
}
