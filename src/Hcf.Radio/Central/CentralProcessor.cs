using System.Numerics;

namespace Hcf.Radio;

/// <summary>Computes the schemes that run at the cBS, from the pilot signals of all sites. It takes one epoch at a time.</summary>
internal sealed class CentralProcessor
{
    private readonly BlockEstimates _estimates;
    private readonly CentralMethod[] _methods;
    private readonly ConjugateDownlink? _conjugate;
    private readonly Impairment _impairment;
    private readonly Ageing? _downlinkAges;
    private readonly double _gap;

    /// <param name="outcomes">The outcomes of the central schemes.</param>
    public CentralProcessor(NetworkShape shape, IReadOnlyList<Outcome> outcomes, Impairment impairment, double gap)
    {
        _impairment = impairment;
        _gap = gap;
        ILookup<Method, Outcome> sampled =
            outcomes.Where(outcome => !outcome.Scheme.IsClosedForm).ToLookup(outcome => outcome.Scheme.MethodFor(shape.UsersMove));
        _downlinkAges = shape.Drifts ? new(shape, shape.DownlinkPrelog) : null;
        _estimates = new(shape);
        Projections projections = new(shape);
        _methods = [.. sampled.Select(method => new CentralMethod(shape, method, _estimates, impairment, projections, _downlinkAges))];
        Outcome[] closed = [.. outcomes.Where(outcome => outcome.Scheme.IsClosedForm)];
        _conjugate = closed.Length > 0 ? new(shape, closed, _downlinkAges) : null;
    }

    public void Begin(ChannelStatistics statistics)
    {
        foreach (CentralMethod method in _methods)
        {
            method.Begin(statistics);
        }
    }

    /// <param name="signals">Each site's ψ, as [block][pilot][antenna].</param>
    public void Add(ChannelStatistics statistics, int firstBlock, int blocks, ReadOnlySpan<ReadOnlyMemory<Complex>> signals)
    {
        for (int done = 0; _methods.Length > 0 && done < blocks; done += _estimates.Count)
        {
            _estimates.Begin(statistics, firstBlock + done, blocks - done);
            for (int site = 0; site < signals.Length; site++)
            {
                _estimates.Receive(site, signals[site].Span, done);
            }

            foreach (CentralMethod method in _methods)
            {
                method.Add(_gap);
            }
        }
    }

    public void Finish(ChannelStatistics statistics)
    {
        _downlinkAges?.SetDelay(_impairment.DelayUs);
        _conjugate?.Evaluate(statistics, _impairment, _gap);
        foreach (CentralMethod method in _methods)
        {
            method.Finish(statistics.Drop, _gap);
        }
    }
}
