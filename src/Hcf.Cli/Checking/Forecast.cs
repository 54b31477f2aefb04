using System.Diagnostics;
using Hcf.Fronthaul;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Checking;

/// <summary>What a study's results will warn of, as far as a moment's work can tell. Only the gains and the links are simulated.</summary>
internal static class Forecast
{
    private const int MostEpochs = 20;
    private const double MostSeconds = 2;

    /// <summary>One for each case. One with links that are not ideal, and without a trial, was not reached in time.</summary>
    public static Evidence[] Of(Study study)
    {
        int loaded = study.Cases.Count(NeedsTrial);
        var clock = Stopwatch.StartNew();
        string?[] noise =
            [.. study.Cases.Select(@case => clock.Elapsed.TotalSeconds < MostSeconds / 2 ? NoiseWarnings.OfDrops(@case) : null)];
        clock.Restart();
        return
        [
            .. study.Cases.Select((@case, number) =>
            {
                Scheme[] unbounded = [.. @case.Schemes.Where(each => !CanBound(each, @case, study.Epochs))];
                Evidence evidence = new(number, @case, study.Epochs, [], unbounded) { Noise = noise[number] };
                double end = clock.Elapsed.TotalSeconds + (MostSeconds / loaded);
                return NeedsTrial(@case) && clock.Elapsed.TotalSeconds < 2 * MostSeconds
                    ? WithTrial(evidence, () => clock.Elapsed.TotalSeconds < end)
                    : evidence;
            }),
        ];
    }

    public static bool NeedsTrial(Case @case) => !@case.Fronthaul.LinksAreIdeal && @case.Deployment.Sites.Edges > 0;

    /// <summary>Carries the packets of the case's first epochs, and of one at least.</summary>
    public static Evidence WithTrial(Evidence evidence, Func<bool> hasTime)
    {
        LinkTrial trial = new(evidence.Case.ToSimulation());
        EpochLayout layout = new(evidence.Case);
        FronthaulMeans means = new(evidence.Case, layout);
        double[] row = new double[layout.Width];
        int epochs = 0;
        for (; epochs == 0 || (epochs < Math.Min(evidence.Epochs, MostEpochs) && hasTime()); epochs++)
        {
            layout.WriteLoads(trial.Carry(epochs), row);
            means.Add(row);
        }

        return evidence with { Fronthaul = means.Summaries, TrialEpochs = epochs };
    }

    // Under max-min an epoch's users fare alike. Otherwise they are at best independent.
    private static bool CanBound(Scheme scheme, Case @case, int epochs) =>
        WoodruffLevels.CanBound(SchemeSummariser.Level, epochs, scheme.IsMaxMin ? 1 : @case.Deployment.Users.Count);
}
