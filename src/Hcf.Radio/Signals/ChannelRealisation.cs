using System.Numerics;
using System.Runtime.InteropServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The true channels of one block, and the signals that pass through them, as [antenna or user][symbol].</summary>
/// <remarks>The noise has power 1. The same block always has the same channels, symbols and noise, whichever scheme uses it.</remarks>
internal sealed partial class ChannelRealisation(Drop drop, ChannelStatistics statistics)
{
    private readonly NetworkShape _shape = drop.Shape;
    private readonly SiteMatrix[] _channels = new SiteMatrix[drop.Shape.Sites.Length];
    private readonly TrueChannels _fading = new(drop.Shape);

    /// <summary>[pilot][symbol]: the rows of a DFT matrix, so that every user sends at full power in every pilot symbol.</summary>
    private readonly Complex[] _pilots =
    [
        .. Enumerable.Range(0, drop.Shape.PilotLength * drop.Shape.PilotLength).Select(i =>
            Complex.FromPolarCoordinates(
                1, Math.Tau * (i / drop.Shape.PilotLength) * (i % drop.Shape.PilotLength) / drop.Shape.PilotLength)),
    ];

    private readonly Dictionary<(int Purpose, int Owner), Complex[]> _noise = [];

    /// <summary>The pool of the random values that are kept for the whole block.</summary>
    private readonly BufferPool<Complex> _draws = new();

    /// <summary>The pool of the received samples. All other samples of a transmission should also use it.</summary>
    public SamplePool Pool { get; } = new();

    public int Block { get; private set; }

    /// <summary>Factors the channel covariances after the drop has changed.</summary>
    public void Update()
    {
        for (int s = 0; s < _shape.Sites.Length; s++)
        {
            statistics[s].FactorChannels();
        }
    }

    /// <summary>Draws the channel of every site and user.</summary>
    public void DrawBlock(int block)
    {
        Block = block;
        _noise.Clear();
        _draws.ReturnAll();
        _ages = null;
        DrawPhases();
        for (int s = 0; s < _shape.Sites.Length; s++)
        {
            int size = _shape.Sites[s].Antennas;
            Complex[] channels = White(Purpose.Fading, _shape.Sites[s].RandomKey, _shape.Users * size);
            _fading.Colour(statistics[s], block, channels);
            _atPilots[s] = channels;
            _channels[s] = new(channels, size, Pool);
        }
    }

    /// <summary>Gaussian symbols of unit power, as [user][symbol].</summary>
    public Complex[] Symbols(Link direction, int count) => White(Purpose.Symbols, (int)direction, _shape.Users * count);

    /// <summary>[antenna][symbol]: the samples that a site receives while the users send their pilots.</summary>
    public Complex[] ReceivePilots(int site)
    {
        int length = _shape.PilotLength;
        Complex[] sent = new Complex[_shape.Users * length];
        for (int user = 0; user < _shape.Users; user++)
        {
            _pilots.AsSpan(drop.Pilots[user] * length, length).CopyTo(sent.AsSpan(user * length));
        }

        return Receive(site, sent, Array.ConvertAll(drop.Pilots, _ => 1.0), Purpose.PilotNoise);
    }

    /// <summary>ψ as [pilot][antenna], from a site's pilot samples.</summary>
    public Complex[] Despread(ReadOnlySpan<Complex> samples)
    {
        int length = _shape.PilotLength, antennas = samples.Length / length;
        Complex[] despread =
            SampleProduct.Of(samples, Array.ConvertAll(_pilots, chip => Complex.Conjugate(chip) / Math.Sqrt(length)), length);
        Complex[] byPilot = new Complex[despread.Length];
        for (int i = 0; i < byPilot.Length; i++)
        {
            byPilot[i] = despread[i % antennas * length + i / antennas];
        }

        return byPilot;
    }

    /// <summary>[antenna][symbol]: the samples that a site receives while the users send these symbols with the coefficients η.</summary>
    public Complex[] ReceiveData(int site, Complex[] symbols, double[] eta) => Receive(site, symbols, eta, Purpose.SiteNoise);

    /// <summary>[user][symbol]: the users' receiver noise, to which <see cref="Radiate"/> adds the signals.</summary>
    public Complex[] UserNoise(int count) => Noise(Purpose.UserNoise, 0, _shape.Users * count);

    /// <summary>Passes a site's transmitted samples through the channels, and adds them to the users' received samples.</summary>
    public void Radiate(int site, Complex[] samples, Complex[] received)
    {
        Turn(site, samples);
        _channels[site].Combine(samples, received);
    }

    private Complex[] Receive(int site, Complex[] sent, double[] eta, int purpose)
    {
        Complex[] received = Noise(purpose, _shape.Sites[site].RandomKey, _shape.Sites[site].Antennas * (sent.Length / _shape.Users));
        _channels[site].Spread(Array.ConvertAll(eta, share => Math.Sqrt(_shape.UserPowerW * share)), sent, received);
        return received;
    }

    /// <summary>Every scheme has the same noise, so it is drawn once in a block and copied.</summary>
    private Complex[] Noise(int purpose, int owner, int count)
    {
        ref Complex[]? drawn = ref CollectionsMarshal.GetValueRefOrAddDefault(_noise, (purpose, owner), out _);
        Complex[] copy = Pool.Samples.Rent(count);
        (drawn ??= White(purpose, owner, count)).AsSpan().CopyTo(copy);
        return copy;
    }

    private Complex[] White(int purpose, int owner, int count)
    {
        Complex[] values = _draws.Rent(count);
        drop.Stream(purpose, owner, Block).ComplexNormal(values);
        return values;
    }
}
