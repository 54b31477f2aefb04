using System.CommandLine;
using System.Text;
using Hcf.Cli.Arguments;
using Hcf.Cli.Terminal;
using Hcf.Radio;
using Hcf.Reports;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Commands;

internal sealed class PlotCommand
{
    private const string Numbers = ".csv";

    private static readonly Dictionary<string, Func<string, byte[]>?> Formats = new(StringComparer.OrdinalIgnoreCase)
    {
        [".svg"] = Encoding.UTF8.GetBytes,
        [".pdf"] = Conversion.ToPdf,
        [".png"] = Conversion.ToPng,
        [Numbers] = null,
    };

    private readonly Argument<string> _folder = RunArguments.Folder();
    private readonly Option<string> _to = new("--to")
    {
        Description = "The figure, as .svg, .pdf or .png. Its data is written to a .csv file of the same name.",
        HelpName = "FILE",
        Required = true,
    };

    private readonly Option<bool> _cdf = new("--cdf") { Description = "Draws CDFs." };
    private readonly Option<string> _x =
        new("--x") { Description = "Draws against a swept key, case, architecture, or a column as for --y.", HelpName = "KEY" };
    private readonly Option<string> _y = new("--y")
    {
        Description = "A column of summary.csv or fronthaul.csv; se_p05 by default. With --cdf: se or sum_se.",
        HelpName = "COLUMN",
    };

    private readonly Option<string> _scale =
        new("--scale") { Description = "The axis of --y: linear or log. Default: chosen from the range of the values.", HelpName = "KIND" };

    private readonly Option<string[]> _schemes =
        new("--scheme") { Description = "Draws only this scheme. May be repeated.", HelpName = "S" };
    private readonly Option<string[]> _where = new("--where")
    {
        Description = "Draws only cases with this value of a swept key, architecture or case. May be repeated.",
        HelpName = "KEY=VALUE",
    };

    public static Command Create()
    {
        PlotCommand plot = new();
        Command command = new("plot", "Draws one figure for a paper, one column wide and without a title.")
        {
            plot._folder, plot._to, plot._cdf, plot._x, plot._y, plot._scale, plot._schemes, plot._where,
        };
        command.SetAction(plot.Plot);
        return command;
    }

    /// <summary>The user did not type the name of the data file, so it may replace only the data file of an earlier plot.</summary>
    private static void RequireFree(string path)
    {
        if (File.Exists(path) && File.ReadLines(path).FirstOrDefault() is { } header
            && !header.StartsWith(PaperPlot.LineColumn + ",case,", StringComparison.Ordinal))
        {
            throw new BadInputException($"The figure's numbers would replace {path}, which is not from hcf plot. Give --to another name.");
        }
    }

    private void Plot(ParseResult line)
    {
        string file = line.GetRequiredValue(_to);
        string? key = line.GetValue(_x);
        if (!Formats.TryGetValue(Path.GetExtension(file), out Func<string, byte[]>? convert))
        {
            throw new BadInputException($"--to {file}: the name must end in {Wording.Either(Formats.Keys)}, which chooses the format.");
        }

        if (line.GetValue(_cdf) == key is not null)
        {
            throw new BadInputException($"Say what to draw: give either {_cdf.Name} or {_x.Name} KEY.");
        }

        string[] columns = key is null ? PaperPlot.Distributions : Array.ConvertAll(Measure.All, measure => measure.Column);
        string column = line.GetValue(_y)?.Trim().ToLowerInvariant() ?? columns[0];
        string numbers = convert is null ? file : Path.ChangeExtension(file, Numbers);
        if (!columns.Contains(column))
        {
            throw new BadInputException($"{_y.Name}: {NearMiss.Unknown(key is null ? "column for a CDF" : "column", column, columns)}");
        }

        bool? isLog = line.GetValue(_scale)?.Trim().ToLowerInvariant() switch
        {
            null => null,
            "linear" => false,
            "log" => true,
            string other => throw new BadInputException($"{_scale.Name}: {NearMiss.Unknown("scale", other, ["linear", "log"])}"),
        };
        RequireFree(numbers);
        using Interrupt interrupt = new();
        using var run = RunReader.Open(line.GetRequiredValue(_folder));
        key = key is null ? null : CaseFilter.KeyAmong(
            AskedColumns.OfX(run.Contents.SweptKeys, run.Contents.Study.Together.Any()), _x.Name, key, "key or column");
        Scheme[] schemes =
        [
            .. (line.GetValue(_schemes) ?? [])
                .Select(name => RunArguments.SchemeAmong(run.Parts.SelectMany(part => part.Case.Schemes), _schemes.Name, name, "this run")),
        ];
        CaseSummary[] cases =
        [
            .. CaseFilter.Apply(run.Contents, _where.Name, line.GetValue(_where) ?? [])
                .Where(@case => @case.CountedEpochs > 0).Select(@case => CaseSummary.Of(run, @case, interrupt.Token)),
        ];
        ResultRow[] rows = Array.FindAll(ResultRow.Of(cases), row => schemes.Length == 0 || schemes.Contains(row.Scheme));
        (rows, string? hint) = key is null && schemes.Length == 0
            ? FewCurves.Choose(run.Contents, rows, keepsCases: line.GetValue(_where) is { Length: > 0 })
            : (rows, null);
        PaperPlot plot = rows.Length == 0 ? throw new BadInputException("No case with epochs is left to draw.")
            : key is null ? PaperPlot.Cdf(run, rows, column, isLog, interrupt.Token)
            : key == column ? throw new BadInputException($"{_x.Name} and {_y.Name} are both {column}. Change one of them.")
            : Measure.Find(key) is { } x ? PaperPlot.TradeOff(run.Contents, rows, x, Measure.Find(column)!, isLog)
            : PaperPlot.Sweep(run.Contents, rows, key, Measure.Find(column)!, isLog);
        if (convert?.Invoke(plot.Svg) is { } bytes)
        {
            AtomicFile.Write(file, stream => stream.Write(bytes));
            Console.Out.WriteLine(Wording.Printable(file));
        }

        plot.WriteNumbers(numbers, run.Contents);
        Console.Out.WriteLine(Wording.Printable(numbers));
        if (hint is not null)
        {
            Paragraph.Write(Console.Error, "", hint);
        }

        Paragraph.Warn(RunWarnings.Of(run, cases));
    }
}
