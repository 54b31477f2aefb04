using System.Numerics;

namespace Hcf.Radio;

/// <summary>A site's part in local methods: it estimates its own channels and computes its own vectors.</summary>
/// <remarks>The processor keeps no state between calls, so the sites on one thread can share it.</remarks>
internal sealed class LocalProcessor
{
    private readonly NetworkShape _shape;
    private readonly BlockEstimates _estimates;
    private readonly (VectorBank Bank, FormingPowers Powers, MomentSums Sums)[] _methods;
    private readonly Impairment _unimpaired;

    public LocalProcessor(NetworkShape shape, IEnumerable<Scheme> schemes)
    {
        Methods = MethodsOf(schemes, shape);
        _shape = shape;
        _estimates = new(shape, oneSite: true);
        _unimpaired = new(shape.Sites.Length, 0);
        _methods = Array.ConvertAll(
            Methods, method => (method.NewBank(shape, _estimates), new FormingPowers(method, shape), new MomentSums(shape)));
    }

    public Method[] Methods { get; }

    public static Method[] MethodsOf(IEnumerable<Scheme> schemes, NetworkShape shape) =>
        [.. schemes.Where(scheme => scheme.Processing == Processing.Local).Select(scheme => scheme.MethodFor(shape.UsersMove)).Distinct()];

    /// <summary>The site's moments under each of <see cref="Methods"/>.</summary>
    /// <param name="signal">The site's ψ as [block][pilot][antenna].</param>
    public SiteMoments[] Measure(ChannelStatistics statistics, int site, int firstBlock, ReadOnlySpan<Complex> signal)
    {
        SiteMoments[] moments = new SiteMoments[_methods.Length];
        for (int method = 0; method < moments.Length; method++)
        {
            moments[method] = new(statistics, site);
            Prepared(method, statistics, site);
            _methods[method].Sums.Begin(statistics, site);
        }

        int blocks = signal.Length / (_shape.Sites[site].Antennas * _shape.PilotLength);
        for (int done = 0; done < blocks; done += _estimates.Count)
        {
            _estimates.Begin(statistics, firstBlock + done, blocks - done);
            _estimates.Receive(site, signal, done);
            for (int method = 0; method < moments.Length; method++)
            {
                (VectorBank bank, _, MomentSums sums) = _methods[method];
                bank.Compute(_unimpaired, Arrival.Pilots);
                sums.Add(statistics, site, bank[site], _estimates.OfAllUsers(site));
            }
        }

        for (int method = 0; method < moments.Length; method++)
        {
            _methods[method].Sums.Finish(statistics, site, moments[method], blocks);
        }

        return moments;
    }

    /// <summary>The vectors of one transmitted block, in the first lane. They are valid until the next call.</summary>
    public VectorBank Vectors(ChannelStatistics statistics, Method method, int site, int block, ReadOnlySpan<Complex> signal)
    {
        VectorBank bank = Prepared(Array.IndexOf(Methods, method), statistics, site);
        _estimates.Begin(statistics, block, 1, wereSent: true);
        _estimates.Receive(site, signal, 0);
        bank.Compute(_unimpaired, Arrival.Pilots);
        return bank;
    }

    private VectorBank Prepared(int method, ChannelStatistics statistics, int site)
    {
        (VectorBank bank, FormingPowers powers, _) = _methods[method];
        bank.Prepare(statistics.Drop, site);
        bank.SetPowers(statistics, powers.Of(statistics.Drop), 0);
        return bank;
    }
}
