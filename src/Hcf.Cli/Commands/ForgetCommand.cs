using System.CommandLine;
using Hcf.Cli.Arguments;
using Hcf.Cli.Terminal;
using Hcf.Radio;
using Hcf.Reports;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Commands;

internal sealed class ForgetCommand
{
    private readonly Argument<string> _folder = new("DIR") { Description = "A run's folder, which no run may be using." };

    private readonly Option<string[]> _schemes =
        new("--scheme") { Description = "The scheme to remove. May be repeated. Default: all schemes of the given cases.", HelpName = "S" };

    private readonly Option<string[]> _cases =
        new("--case") { Description = "The case to remove it from. May be repeated. Default: all cases with the scheme.", HelpName = "N" };

    private readonly Option<string[]> _rules =
        new("--rule") { Description = "Removes only the results that depend on this own rule. May be repeated.", HelpName = "NAME" };

    private readonly Option<bool> _yes = new("--yes") { Description = "Does not ask for confirmation." };

    public static Command Create()
    {
        ForgetCommand forget = new();
        Command command = new("forget", "Removes the stored epochs of a scheme, a case or an own rule from a run's folder.")
        {
            forget._folder, forget._schemes, forget._cases, forget._rules, forget._yes,
        };
        command.SetAction(forget.Forget);
        return command;
    }

    private static void Describe(string folder, StoredScheme[] chosen)
    {
        Console.Out.WriteLine(Wording.Printable($"This removes from {folder}:"));
        foreach (IGrouping<Scheme, StoredScheme> scheme in chosen.GroupBy(each => each.Scheme))
        {
            string[] cases = [.. scheme.Select(each => $"{each.Part.Number}")];
            Paragraph.Write(
                Console.Out,
                "  ",
                $"{Wording.Count(scheme.Sum(each => (long)each.Part.Stored.Count), "epoch")} of {scheme.Key}, "
                + $"in case{(cases.Length > 1 ? "s" : "")} {Wording.All(cases)}");
        }
    }

    private static bool IsConfirmed(CancellationToken cancel)
    {
        Console.Error.Write("This cannot be undone, except by computing them again. Remove them? [y/N] ");
        return Task.Run(Console.In.ReadLine).WaitAsync(cancel).GetAwaiter().GetResult()?.Trim().ToLowerInvariant() is "y" or "yes";
    }

    private int Forget(ParseResult line)
    {
        string folder = line.GetRequiredValue(_folder);
        if (Array.TrueForAll([_schemes, _cases, _rules], option => line.GetValue(option) is not [_, ..]))
        {
            throw new BadInputException(
                $"Say what to remove: {_schemes.Name} S, {_cases.Name} N, {_rules.Name} NAME, or several of these.");
        }

        using Interrupt interrupt = new();
        using var eraser = RunEraser.Open(folder, text => Paragraph.Warn([text]), interrupt.Token);
        StoredScheme[] chosen = Choose(line, eraser.Contents);
        Describe(folder, chosen);
        bool asks = !line.GetValue(_yes) && !Console.IsInputRedirected && chosen.Any(each => each.Part.Stored.Count > 0);
        if (asks && !IsConfirmed(interrupt.Token))
        {
            Console.Error.WriteLine("Nothing was removed.");
            return ExitCode.Failed;
        }

        RunFiles.MarkOutdated(folder);
        eraser.Forget(chosen, interrupt.Token);
        Console.Out.WriteLine("They are removed.");

        using var run = RunReader.Open(folder, asOwner: true);
        RunSummary summary = RunFiles.WriteAsOwner(folder, run, interrupt.Token);
        Console.Out.WriteLine("The result files and the report are written again without them.");
        Paragraph.Warn(summary.Warnings);
        return ExitCode.Done;
    }

    private StoredScheme[] Choose(ParseResult line, RunContents run)
    {
        StoredCase[] cases = line.GetValue(_cases) is [_, ..] numbers
            ? [.. numbers.Select(number => RunArguments.CaseOf(run, _cases.Name, number)).Distinct().OrderBy(@case => @case.Number)]
            : [.. run.Cases];
        StoredScheme[] held = [.. cases.SelectMany(@case => @case.Schemes)];
        string holder = cases is [var only] && run.Cases.Count > 1 ? $"case {only.Number}" : "this run";
        Scheme[] named =
        [
            .. (line.GetValue(_schemes) ?? [])
                .Select(name => RunArguments.SchemeAmong(held.Select(each => each.Scheme), _schemes.Name, name, holder)),
        ];
        StoredScheme[] chosen = named.Length == 0 ? held : Array.FindAll(held, each => named.Contains(each.Scheme));
        return line.GetValue(_rules) is [_, ..] rules ? DependingOn(rules, chosen) : chosen;
    }

    private StoredScheme[] DependingOn(string[] typed, StoredScheme[] schemes)
    {
        static IEnumerable<string> RulesOf(StoredScheme each) =>
            (each.Part.Case with { Schemes = [each.Scheme] }).RuleUses.Select(use => use.Rule);
        string[] rules = Array.ConvertAll(typed, name => name.Trim().ToLowerInvariant());
        string[] known = [.. schemes.SelectMany(RulesOf).Distinct()];
        return rules.Except(known).FirstOrDefault() is not { } unknown
            ? Array.FindAll(schemes, each => RulesOf(each).Intersect(rules).Any())
            : throw new BadInputException(
                $"{_rules.Name}: {(known.Length > 0 ? NearMiss.Unknown("rule", unknown, known) : "these results depend on no own rule.")}");
    }
}
