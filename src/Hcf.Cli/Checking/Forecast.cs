using System.Diagnostics;
using Hcf.Fronthaul;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Checking;

/// <summary>What a study's results will warn of, as far as a moment's work can tell. Only the links are simulated.</summary>
internal static class Forecast
{
    private const int MostEpochs = 20;
    private const double MostSeconds = 2;

    /// <summary>One for each case. One with links that are not ideal, and without a trial, was not reached in time.</summary>
    public static Evidence[] Of(Study study)
    {
        int loaded = study.Cases.Count(NeedsTrial);
        var clock = Stopwatch.StartNew();
        return
        [
            .. study.Cases.Select((@case, number) =>
            {
                Evidence evidence =
                    new(number, @case, study.Epochs, [], [.. @case.Schemes.Where(each => !CanBound(each, @case, study.Epochs))]);
                double end = clock.Elapsed.TotalSeconds + (MostSeconds / loaded);
                return NeedsTrial(@case) && clock.Elapsed.TotalSeconds < 2 * MostSeconds
                    ? WithTrial(evidence, () => clock.Elapsed.TotalSeconds < end)
                    : evidence;
            }),
        ];
    }

    public static bool NeedsTrial(Case @case) => !@case.Fronthaul.LinksAreIdeal && @case.Scenario.EdgeSites > 0;

    /// <summary>Carries the packets of the case's first epochs, and of one at least.</summary>
    public static Evidence WithTrial(Evidence evidence, Func<bool> hasTime)
    {
        LinkTrial trial = new(evidence.Case.ToExperiment());
        (Processing Kind, double[] Sums)[] kinds =
            Array.ConvertAll(trial.Kinds, kind => (kind.Processing, new double[Enum.GetValues<FronthaulFigure>().Length]));
        int epochs = 0;
        for (; epochs == 0 || (epochs < Math.Min(evidence.Epochs, MostEpochs) && hasTime()); epochs++)
        {
            foreach ((FronthaulLoad load, (_, double[] sums)) in trial.Carry(epochs).Zip(kinds))
            {
                sums[(int)FronthaulFigure.LateShare] += load.LateShare;
                sums[(int)FronthaulFigure.LostShare] += load.LostShare;
            }
        }

        return evidence with
        {
            Fronthaul = [.. kinds.Select(each => new FronthaulSummary(each.Kind, Array.ConvertAll(each.Sums, sum => sum / epochs)))],
            TrialEpochs = epochs,
        };
    }

    // Under max-min an epoch's users fare alike. Otherwise they are at best independent.
    private static bool CanBound(Scheme scheme, Case @case, int epochs) =>
        WoodruffLevels.CanBound(SchemeSummariser.Level, epochs, scheme.IsMaxMin ? 1 : @case.Scenario.Users);
}
