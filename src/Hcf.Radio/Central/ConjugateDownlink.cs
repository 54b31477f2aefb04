using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The schemes <c>downlink/mr</c> and <c>downlink/mr-published</c>, which need no blocks.</summary>
internal sealed class ConjugateDownlink
{
    private readonly ConjugateTerms _terms;
    private readonly (Outcome Outcome, Beams Beams, SiteRule Rule)[] _schemes;

    /// <param name="ages">Null without drift.</param>
    public ConjugateDownlink(NetworkShape shape, IEnumerable<Outcome> outcomes, Ageing? ages)
    {
        _terms = new(shape);
        Beams BeamsOf(Method method) =>
            ages is null ? new Beams(_terms.Terms, method.AddsInAmplitude == true) : new DriftingBeams(_terms.Terms, ages);
        _schemes = [.. outcomes.Select(outcome => (outcome, BeamsOf(outcome.Scheme.Definition), outcome.Scheme.Rule.PerSite!()))];
    }

    [MethodImpl(Lanes.Kernel)]
    public void Evaluate(ChannelStatistics statistics, Impairment impairment, double gap)
    {
        _terms.Update(statistics, impairment);
        foreach ((Outcome outcome, Beams beams, SiteRule rule) in _schemes)
        {
            outcome.Gap = rule.Allocate(statistics.Drop, beams, outcome.Weights, gap);
            outcome.SetSinrs(beams);

            LaneSpan eta = outcome.SiteEta.All, weights = outcome.Weights.All, scales = _terms.Normaliser.All;
            for (nint i = 0; i < eta.Length; i++)
            {
                eta[i] = weights[i] * weights[i];
                weights[i] *= scales[i];
            }
        }
    }
}
