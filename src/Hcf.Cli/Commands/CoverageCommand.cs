using System.CommandLine;
using Hcf.Cli.Arguments;
using Hcf.Cli.Terminal;
using Hcf.Radio;
using Hcf.Reports;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Commands;

/// <param name="draft">The draft of the result files, or null if no file can be written.</param>
internal sealed class CoverageCommand(string folder, RunReader run, double cellM, ResultDraft? draft)
{
    private const int MostCellsAcross = 500, MostMaps = 100, MostRows = 40, MostKeptCells = 1 << 20;
    private const double DefaultCellM = 25, LeastCellM = 0.001, MostCellM = 1e7;

    private readonly TextTable _weakest =
        new(["case", "scheme", "x_m", "y_m", "samples", "se_p05", "se_mean", "nearest site"], textColumns: 2);
    private readonly List<(StoredCase Case, double BetterM)> _sparse = [];
    private readonly Dictionary<Scheme, CoverageScale> _scales = [];
    private readonly List<CoverageMap> _kept = [];
    private int _maps, _drawn, _cells;

    public static Command Create()
    {
        Argument<string> folder = RunArguments.Folder();
        Option<string> cell = new("--cell-m") { Description = $"A grid cell's side in metres. Default: {DefaultCellM}.", HelpName = "X" };
        Option<string> to =
            new("--to") { Description = "The folder for coverage.csv and the maps. Default: the run's.", HelpName = "DIR2" };
        Command command =
            new("coverage", "Bins a run's samples by the user's position, and writes coverage.csv and maps.") { folder, cell, to };
        command.SetAction(line => Run(
            line.GetRequiredValue(folder),
            line.GetValue(to) is "" ? throw new BadInputException($"{to.Name} is empty. Give it a folder.") : line.GetValue(to),
            line.GetValue(cell) is { } given ? PositiveNumber.Parse(cell.Name, given, below: MostCellM) : DefaultCellM));
        return command;
    }

    private static void Run(string folder, string? other, double cellM)
    {
        using Interrupt interrupt = new();
        RunDatabase.RequireFile(Path.Combine(folder, RunFormat.FileName));
        bool canWrite = false;
        bool Write(ResultDraft? draft)
        {
            canWrite = draft is not null;
            using var run = RunReader.Open(folder);
            new CoverageCommand(folder, run, cellM, draft).Write(other ?? folder, interrupt.Token);
            return canWrite;
        }

        try
        {
            ResultDraft.Write(other ?? folder, "coverage", ownsStore: false, Write, interrupt.Token);
        }
        catch (BadInputException) when (other is null && !canWrite)
        {
            Write(null);
            Paragraph.Warn([$"{folder} cannot be written, so {CoverageCsv.FileName} and the maps are left out. Give --to another folder."]);
        }
    }

    private static string NearestSite(Case @case, Position position)
    {
        // If some sites move between epochs, the nearest fixed site is misleading, so none is named.
        double x = position.X - @case.Offset.X;
        double y = position.Y - @case.Offset.Y;
        WrapAround wrap = new(@case.Deployment.Area);
        return !@case.Deployment.Sites.AreFixed ? "" : @case.Deployment.Sites.Fixed
            .OrderBy(site => wrap.DistanceM(site.Place, new(x, y)))
            .Select(site => site.Site.IsEdge ? @case.SiteLabel(site.Index) : @case.HubLabel(site.Site.Cell))
            .Select(label => Wording.Printable(Wording.Shorten(label)))
            .First();
    }

    private void Write(string target, CancellationToken cancel)
    {
        StoredCase[] cases = [.. run.Cases.Where(@case => @case.CountedEpochs > 0)];
        if (cases.Length == 0)
        {
            throw new BadInputException($"{folder} has no epochs yet, so there is nothing to bin.");
        }

        RunArguments.RequireUserPlaces(run, "there is no map to draw");
        double least = Math.Max(LeastCellM, cases.Select(@case => @case.Case.Deployment)
            .Max(deployment => deployment.Users.Places is null ? 2 * deployment.Area.ReachM / MostCellsAcross : 0));
        if (cellM < least)
        {
            throw new BadInputException(
                $"Grid cells of {ValueText.Plain(cellM)} m are too small for this area. "
                    + $"Give --cell-m {ValueText.Plain(Math.Ceiling(least * 1000) / 1000)} or more.");
        }

        // Each case is summarised only when it is written, so that only one case is in memory at a time.
        StoredCase[] drawn = Selection.Evenly(cases, MostMaps / cases.Max(@case => @case.Schemes.Count));
        CoverageMap[] MapsOf(StoredCase @case) => CoverageMap.Of(run, @case, cellM, cancel);
        IEnumerable<CoverageMap> maps = cases.SelectMany(MapsOf).Select(map => AddMap(map, drawn.Contains(map.Case)));
        if (draft is null)
        {
            _ = maps.Count();
        }
        else
        {
            CoverageCsv.Write(Path.Combine(draft.Folder, CoverageCsv.FileName), run.Contents, maps);

            // The colours depend on all maps of a scheme, so the maps are drawn last. If they were too large to keep, they are made again.
            foreach (CoverageMap map in _cells <= MostKeptCells ? _kept : drawn.SelectMany(MapsOf))
            {
                new FigureFolder(draft.Folder).Add(CoverageFigure.Draw(map, run.Contents, _scales[map.Scheme]));
            }

            draft.Publish([]);
        }

        Console.Out.WriteLine($"The grid cell ({ValueText.Plain(cellM)} m wide) with the lowest SE in each case, in bit/s/Hz\n");
        _weakest.WriteTo(Console.Out);
        Console.Out.WriteLine(_maps > MostRows ? $"\n{_maps - MostRows} more rows are not shown." : "");
        if (draft is not null)
        {
            Console.Out.WriteLine(Wording.Printable($"Every grid cell: {Path.Combine(target, CoverageCsv.FileName)}"));
            Console.Out.WriteLine(Wording.Printable(
                $"{Wording.Count(_drawn, "map")}{(_drawn < _maps ? $", for {drawn.Length} of the {cases.Length} cases" : "")}: "
                + Path.Combine(target, FigureFolder.Name, "coverage-*.svg")));
        }

        Paragraph.Warn([.. RunWarnings.OfSamples(run), .. SparseWarnings()]);
    }

    private CoverageMap AddMap(CoverageMap map, bool isDrawn)
    {
        if (isDrawn)
        {
            _scales.TryAdd(map.Scheme, new CoverageScale());
            _scales[map.Scheme].Add(map);
            _cells += map.GridCells.Length;
            _drawn++;
            if (_cells <= MostKeptCells)
            {
                _kept.Add(map);
            }
        }

        if (map.IsSparse)
        {
            _sparse.Add((map.Case, cellM * Math.Sqrt(2.0 * CoverageMap.EnoughSamples / map.UsualSamples)));
        }

        if (_maps++ < MostRows)
        {
            GridCell cell = map.Weakest;
            _weakest.Add(
                $"{map.Case.Number}", map.Scheme.Name, ValueText.Plain(Math.Round(cell.Centre.X, 4)),
                ValueText.Plain(Math.Round(cell.Centre.Y, 4)),
                $"{cell.Samples}", Digits.Three(cell.Likely), Digits.Three(cell.Mean), NearestSite(map.Case.Case, cell.Centre));
        }

        return map;
    }

    private string[] SparseWarnings()
    {
        string[] cases = [.. _sparse.Select(each => $"{each.Case.Number}").Distinct()];
        return cases.Length == 0 ? [] :
        [
            $"In case{(cases.Length > 1 ? "s" : "")} {Wording.All(cases)}, "
                + $"many grid cells have under {CoverageMap.EnoughSamples} samples. Their se_p05 is "
                + "too high, and the lowest of them is partly random, so the maps show the mean. Run more epochs"
                + (_sparse[0].Case.Case.Deployment.Users.Places is null
                    ? $", or try --cell-m {10 * Math.Ceiling(_sparse.Max(each => each.BetterM) / 10)}."
                    : "."),
        ];
    }
}
