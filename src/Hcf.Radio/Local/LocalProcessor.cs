using System.Numerics;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>What a site does for itself under local methods: it estimates its own channels and makes its own vectors.</summary>
/// <remarks>It keeps nothing from one call to the next, so sites that take turns can share one.</remarks>
internal sealed class LocalProcessor
{
    private readonly NetworkShape _shape;
    private readonly BlockEstimates _estimates;
    private readonly VectorBank[] _banks;
    private readonly Projections _projections;
    private readonly Impairment _unimpaired;

    public LocalProcessor(NetworkShape shape, IEnumerable<Scheme> schemes)
    {
        Methods = MethodsOf(schemes);
        (_shape, _estimates, _projections, _unimpaired) =
            (shape, BlockEstimates.For(shape, Methods), new(shape), new(shape.Sites.Length, 0));
        _banks = [.. Methods.Select(method => new VectorBank(shape, method, _estimates))];
    }

    public Method[] Methods { get; }

    public static Method[] MethodsOf(IEnumerable<Scheme> schemes) =>
        [.. schemes.Where(scheme => scheme.Processing == Processing.Local).Select(scheme => scheme.Definition).Distinct()];

    /// <summary>The site's moments under each of <see cref="Methods"/>.</summary>
    /// <param name="signal">Its ψ as [block][pilot][antenna].</param>
    public SiteMoments[] Measure(ChannelStatistics statistics, int site, ReadOnlySpan<Complex> signal)
    {
        SiteMoments[] moments = [.. _banks.Select(_ => new SiteMoments(statistics.Drop, site))];
        Array.ForEach(_banks, bank => bank.Prepare(statistics, site..(site + 1), 0));
        int blocks = signal.Length / (_shape.Sites[site].Antennas * _shape.PilotLength);
        for (int done = 0; done < blocks; done += _estimates.Count)
        {
            _estimates.Begin(done, blocks - done);
            _estimates.Estimate(statistics, site, signal, done);
            for (int method = 0; method < _banks.Length; method++)
            {
                _banks[method].Compute(_unimpaired, Arrival.Pilots);
                for (int index = 0; index < _estimates.Count; index++)
                {
                    _projections.Measure(statistics, site..(site + 1), _banks[method][index], _estimates[index], 0);
                    moments[method].Add(_projections, site, statistics.Drop.Pilots);
                }
            }
        }

        return moments;
    }

    /// <summary>The vectors of one block, in the site's part of the table, until the next call.</summary>
    public ComplexTable Vectors(ChannelStatistics statistics, Method method, int site, ReadOnlySpan<Complex> signal)
    {
        VectorBank bank = _banks[Array.IndexOf(Methods, method)];
        bank.Prepare(statistics, site..(site + 1), 0);
        _estimates.Begin(0, 1);
        _estimates.Estimate(statistics, site, signal, 0);
        bank.Compute(_unimpaired, Arrival.Pilots);
        return bank[0];
    }
}
