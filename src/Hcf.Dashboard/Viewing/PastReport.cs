using Hcf.Reports;
using Hcf.Results;

namespace Hcf.Dashboard;

/// <summary>The report of a viewed run, and the figures that it links to.</summary>
/// <remarks>If the folder's report is missing or lacks the latest epochs or maps, a new one is made in a temporary folder.</remarks>
internal sealed class PastReport(string folder, CancellationToken cancel) : IDisposable
{
    private readonly Lock _lock = new();
    private DirectoryInfo? _made;
    private string? _madeFor;

    /// <summary>The content of the report or of one of its figures. Returns null for any other path.</summary>
    /// <param name="stamp">A text that changes whenever the run's files change.</param>
    /// <param name="isFinished">Whether the run finished, and so wrote a report.</param>
    public byte[]? Read(string path, string stamp, bool isFinished)
    {
        lock (_lock)
        {
            FileInfo report = new(Path.Combine(folder, Report.FileName));
            DirectoryInfo figures = new(Path.Combine(folder, FigureFolder.Name));
            string[] maps = FigureFolder.MapsIn(folder);
            bool isOwn = isFinished && OwnFile.Exists(report) && figures.LinkTarget is null
                && report.LastWriteTimeUtc >= File.GetLastWriteTimeUtc(Path.Combine(folder, RunHistory.FileName))
                && (maps.Length == 0 || File.ReadLines(report.FullName).Count(FigureFolder.LinksToMap) == maps.Length);
            string? map = maps.Select(file => $"{FigureFolder.Name}/{file}").FirstOrDefault(path.Equals);
            string source = isOwn || map is not null ? folder : Make($"{stamp} {string.Join(' ', maps)}", maps);
            string? name = map ?? FigureFolder.LinkedBy(Path.Combine(source, Report.FileName))
                .Select(figure => $"{FigureFolder.Name}/{figure}.svg").Prepend(Report.FileName).FirstOrDefault(path.Equals);
            return name is not null && new FileInfo(Path.Combine(source, name)) is var file && OwnFile.Exists(file)
                ? File.ReadAllBytes(file.FullName)
                : null;
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _made?.Delete(recursive: true);
        }
    }

    private string Make(string stamp, string[] maps)
    {
        _made ??= Directory.CreateTempSubdirectory("hcf-view-");
        if (_madeFor != stamp)
        {
            using var run = RunReader.Open(folder, leaveNoTrace: true);
            Report.Write(_made.FullName, run, RunSummary.Of(run, cancel), maps, cancel);
            _madeFor = stamp;
        }

        return _made.FullName;
    }
}
