using System.CommandLine;
using Hcf.Cli.Arguments;
using Hcf.Cli.Terminal;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Commands;

internal sealed class CompareCommand
{
    private readonly Argument<string> _folder = RunArguments.Folder();
    private readonly Option<string> _case = RunArguments.Case();
    private readonly Option<string> _against =
        new("--against") { Description = "The case to subtract. Default with --in or --against-scheme: as --case.", HelpName = "M" };

    private readonly Option<string> _in = new("--in") { Description = "The run of the case to subtract. Default: DIR.", HelpName = "DIR2" };
    private readonly Option<string[]> _schemes =
        new("--scheme") { Description = "The scheme to compare. Default: each scheme that both cases have.", HelpName = "S" };
    private readonly Option<string> _againstScheme =
        new("--against-scheme") { Description = "The scheme to subtract. Default: the same scheme.", HelpName = "S" };

    private readonly Option<bool> _json = new("--json") { Description = "Prints JSON in place of a table." };

    public static Command Create()
    {
        CompareCommand compare = new();
        Command command = new("compare", "Prints the difference between two cases or schemes, with its paired 95% interval.")
        {
            compare._folder, compare._case, compare._against, compare._in, compare._schemes, compare._againstScheme, compare._json,
        };
        command.SetAction(compare.Compare);
        return command;
    }

    private static StoredCase CaseWithEpochs(RunReader run, string folder, string option, string number) =>
        RunArguments.CaseOf(run.Contents, option, number) is var @case && @case.CountedEpochs > 0
            ? @case
            : throw new BadInputException($"{option}: case {@case.Number} of {folder} has no epochs, so there is nothing to compare.");

    private void Compare(ParseResult line)
    {
        string folder = line.GetRequiredValue(_folder);
        string? otherFolder = line.GetValue(_in);
        string number = line.GetRequiredValue(_case);
        string against = line.GetValue(_against) ?? ((otherFolder ?? line.GetValue(_againstScheme)) is not null ? number
            : throw new BadInputException(
                $"Say what to compare case {Wording.Shorten(number)} with: {_against.Name}, {_in.Name} or {_againstScheme.Name}."));
        using Interrupt interrupt = new();
        using var run = RunReader.Open(folder);
        using RunReader? elsewhere = otherFolder is null ? null : RunReader.Open(otherFolder);
        RunReader other = elsewhere ?? run;
        var first = CaseSummary.Of(run, CaseWithEpochs(run, folder, _case.Name, number), interrupt.Token);
        StoredCase subtracted = CaseWithEpochs(other, otherFolder ?? folder, _against.Name, against);
        CaseSummary second = subtracted == first.Case ? first : CaseSummary.Of(other, subtracted, interrupt.Token);

        (SchemeSummary First, SchemeSummary Second)[] pairs = Pairs(line, first, second);
        Resampled[] firsts = Resampled.Of(run, pairs.Select(pair => pair.First), interrupt.Token);
        Resampled[] seconds = Resampled.Of(other, pairs.Select(pair => pair.Second), interrupt.Token);
        Comparison[] comparisons = [.. firsts.Zip(seconds, Comparison.Of)];
        if (line.GetValue(_json))
        {
            ComparisonText.WriteJson(Console.OpenStandardOutput(), comparisons);
        }
        else
        {
            string Name(RunReader of, CaseSummary summary, string where) =>
                $"{PointSummary.NameOf(summary.Case, of.Contents)}{(elsewhere is null ? "" : $" of {where}")}";
            ComparisonText.WriteTable(Console.Out, Name(run, first, folder), Name(other, second, otherFolder ?? folder), comparisons);
        }

        Paragraph.Warn(elsewhere is null
            ? RunWarnings.Of(run, [.. new[] { first, second }.DistinctBy(summary => summary.Case)])
            : RunWarnings.Of(run, [first]).Select(text => $"{folder}: {text}")
                .Concat(RunWarnings.Of(other, [second]).Select(text => $"{otherFolder}: {text}")));
        Paragraph.Warn(comparisons[0].IsPaired ? [] :
        [
            $"The runs are not paired: their seeds are {first.Case.Case.Seed} and {second.Case.Case.Seed}. The intervals are therefore "
                + "unpaired. Run both with the same seed to get narrower intervals.",
        ]);
    }

    private (SchemeSummary, SchemeSummary)[] Pairs(ParseResult line, CaseSummary first, CaseSummary second)
    {
        SchemeSummary Named(CaseSummary summary, Option option, string name, string holder) =>
            summary.Find(RunArguments.SchemeAmong(summary.Schemes.Select(each => each.Scheme), option.Name, name, holder))!;
        string holder = $"case {first.Case.Number}";
        string otherHolder = $"case {second.Case.Number}{(line.GetValue(_in) is { } run ? $" of {run}" : "")}";
        SchemeSummary? against = line.GetValue(_againstScheme) is { } scheme ? Named(second, _againstScheme, scheme, otherHolder) : null;
        if (line.GetValue(_schemes) is { Length: > 0 } names)
        {
            return [.. names.Select(name => (Named(first, _schemes, name, holder), against ?? Named(second, _schemes, name, otherHolder)))
                .Distinct()];
        }

        (SchemeSummary, SchemeSummary)[] pairs =
        [
            .. first.Schemes.Where(each => each.Source != against?.Source && (against ?? second.Find(each.Scheme)) is not null)
                .Select(each => (each, against ?? second.Find(each.Scheme)!)),
        ];
        return pairs.Length > 0 ? pairs : throw new BadInputException(against is null
            ? $"The two cases have no scheme in common. Name one of each with {_schemes.Name} and {_againstScheme.Name}."
            : $"{_againstScheme.Name}: {holder} has no other scheme than {against.Scheme}.");
    }
}
