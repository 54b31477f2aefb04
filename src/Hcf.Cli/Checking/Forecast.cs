using System.Diagnostics;
using Hcf.Fronthaul;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Checking;

/// <summary>Predicts the warnings about a study's results within a few seconds. Only the gains and the fronthaul are simulated.</summary>
internal static class Forecast
{
    private const int MostEpochs = 20;
    private const double MostSeconds = 2;

    /// <summary>The evidence for each case. A case with non-ideal fronthaul links has no trial if the time ran out before it.</summary>
    public static Evidence[] Of(Study study, IRuleHost? rules = null)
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
                    ? WithTrial(evidence, () => clock.Elapsed.TotalSeconds < end, rules)
                    : evidence;
            }),
        ];
    }

    public static bool NeedsTrial(Case @case) => !@case.LinksAreIdeal;

    /// <summary>Simulates the fronthaul packets of the case's first epochs. At least one epoch is simulated.</summary>
    public static Evidence WithTrial(Evidence evidence, Func<bool> hasTime, IRuleHost? rules = null)
    {
        LinkSimulator trial = new(evidence.Case.ToSimulation(), rules);
        EpochLayout layout = new(evidence.Case);
        FronthaulMeans means = new(evidence.Case, layout);
        double[] row = new double[layout.Width];
        int epochs = 0;
        for (; epochs == 0 || (epochs < Math.Min(evidence.Epochs, MostEpochs) && hasTime()); epochs++)
        {
            layout.WriteLoads(trial.Simulate(epochs), row);
            means.Add(row);
        }

        return evidence with { Fronthaul = means.Summaries, TrialEpochs = epochs };
    }

    // Under max-min, all users of an epoch have about the same SE, so they count as one sample. Otherwise each counts at most once.
    private static bool CanBound(Scheme scheme, Case @case, int epochs) =>
        WoodruffLevels.CanBound(SchemeSummariser.Level, epochs, scheme.IsMaxMin ? 1 : @case.Deployment.Users.Count);
}
