using Hcf.Reports;
using Hcf.Results;
using Hcf.Results.Tests;

namespace Hcf.Dashboard.Tests;

/// <summary>The report of a run whose results a test makes up.</summary>
internal sealed class MadeUpReport : IDisposable
{
    public const string HcfGreen = "#009E73";

    private readonly MadeUpRun _run = new();

    public string Html => File.ReadAllText(Path.Combine(_run.Folder, "report.html"));

    public string Folder => _run.Folder;

    /// <summary>The text of each paragraph of the answer.</summary>
    public string[] Answer =>
    [
        .. Html.Split("<div class=\"answer\">\n")[1].Split("</div>")[0].Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => System.Net.WebUtility.HtmlDecode(line["<p>".Length..^"</p>".Length])),
    ];

    public string FigureFolder => Path.Combine(_run.Folder, "figures");

    public string[] Files => Directory.Exists(FigureFolder) ? Directory.GetFiles(FigureFolder) : [];

    public Drawing this[string name] => new(File.ReadAllText(Path.Combine(FigureFolder, name + ".svg")));

    /// <param name="value">Returns the value for a case, an epoch and a slot of the epoch's row.</param>
    /// <param name="stored">The epochs that each case has.</param>
    public MadeUpReport Write(Func<StoredPart, int, int, double> value, int stored, params string[] sets)
    {
        using RunStore store = _run.Open(sets);
        store.Append(store.Scope.Requested.Where(_ => stored > 0)
            .Select(@case => MadeUpRun.Rows(@case, 0, stored, (epoch, slot) => value(@case, epoch, slot))));
        RunFiles.WriteAsOwner(_run.Folder, store.Reader, default);
        return this;
    }

    public void Dispose() => _run.Dispose();
}
