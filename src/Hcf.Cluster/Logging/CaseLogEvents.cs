using System.Diagnostics;
using Hcf.Results;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cluster;

/// <summary>Logs the start and the end of each case once. The coordinator reports the start, and the aggregator the end.</summary>
internal sealed class CaseLogEvents(ILogger log, RunContents contents, StatusBoard board)
{
    private readonly long[] _begun = new long[contents.Cases.Count];
    private readonly bool[] _ended = new bool[contents.Cases.Count];

    /// <summary>Called whenever a lease of the case is issued.</summary>
    public void Begin(int number)
    {
        if (_begun[number] == 0)
        {
            _begun[number] = Stopwatch.GetTimestamp();
            CaseStatus @case = board.Cases[number];
            About(@case).ForContext("StoredEpochs", @case.StoredEpochs).ForContext("MissingEpochs", @case.MissingEpochs)
                .Information("Started {CaseName}, which lacks {EpochsText}", NameOf(@case), Wording.Count(@case.MissingEpochs, "epoch"));
        }
    }

    /// <summary>Called when the case has all the epochs that it will get.</summary>
    public void End(CaseStatus @case)
    {
        if (_begun[@case.Number] == 0 || _ended[@case.Number])
        {
            return;
        }

        _ended[@case.Number] = true;
        var likely = @case.Results.ToDictionary(each => each.Scheme.Name, each => each.Percentiles[5]);
        About(@case).ForContext("Epochs", @case.StoredEpochs)
            .ForContext("Seconds", Math.Round(Stopwatch.GetElapsedTime(_begun[@case.Number]).TotalSeconds, 2))
            .ForContext("SeP05", likely)
            .ForContext("PayloadGbps", @case.Fronthaul.ToDictionary(load => load.ProcessingName, load => load[Metrics.PayloadGbps]))
            .Information(
                "Finished {CaseName} with {EpochsText}: {SeText}",
                NameOf(@case),
                Wording.Count(@case.StoredEpochs, "epoch"),
                likely.Count == 0 ? "it is not needed"
                    : "95%-likely SE about " + Wording.All(likely.Select(each => $"{Digits.Three(each.Value)} under {each.Key}"), most: 2));
    }

    private string NameOf(CaseStatus @case) => PointSummary.NameOf(contents.Cases[@case.Number], contents);

    private ILogger About(CaseStatus @case) => log.ForContext("Case", @case.Number).ForContext("Architecture", @case.Case.Architecture)
        .ForContext("Swept", contents.SweptKeys.ToDictionary(key => key, @case.Case.ValueOf));
}
