using System.Numerics;

namespace Hcf.Radio;

// The ageing and the phase errors of one block. All its data symbols have the age of one random node.
internal sealed partial class ChannelRealisation
{
    /// <summary>[site][user][antenna]: the channels during the pilots.</summary>
    private readonly Complex[][] _atPilots = new Complex[drop.Shape.Sites.Length][];

    /// <summary>[site]: the phase φ with which it sends in this block.</summary>
    private readonly double[] _phases = new double[drop.Shape.Sites.Length];
    private Ageing? _ages;

    /// <summary>The node of the last <see cref="Age"/>.</summary>
    public int Node { get; private set; }

    /// <summary>Replaces each channel h of the pilots by ρ h + √(1 − ρ²) z. Every scheme has the same z.</summary>
    /// <param name="ages">Null if nobody moves.</param>
    public void Age(Ageing? ages)
    {
        if (ages is null || !_shape.UsersMove || ages == _ages)
        {
            return;
        }

        _ages = ages;
        Node = ages.NodeAt(drop.Stream(Purpose.Age, 0, Block).Uniform());
        for (int s = 0; s < _atPilots.Length; s++)
        {
            int size = _shape.Sites[s].Antennas;
            Complex[] aged = White(Purpose.FreshFading, _shape.Sites[s].RandomKey, _shape.Users * size);
            _fading.Colour(statistics[s], Block, aged);
            for (int i = 0; i < aged.Length; i++)
            {
                aged[i] = ages.Correlation[Node, i / size] * _atPilots[s][i] + Math.Sqrt(1 - ages.Kept[Node, i / size]) * aged[i];
            }

            _channels[s] = new(aged, size, Pool);
        }
    }

    /// <summary>The mean gain that a user expects in this block: it knows ρ, and follows the weighted mean phase of its sites.</summary>
    public Complex GainOf(Outcome outcome, int user)
    {
        double gain = outcome.Gain[user] * (outcome.Ages?.Correlation[Node, user] ?? 1), whole = 0, phase = 0;
        for (int s = 0; outcome.SiteGains is { } gains && s < _phases.Length; s++)
        {
            whole += gains[s, user];
            phase += gains[s, user] * _phases[s];
        }

        return whole == 0 ? gain : Complex.FromPolarCoordinates(gain, phase / whole);
    }

    private void DrawPhases()
    {
        for (int s = 0; _shape.HasPhaseErrors && s < _phases.Length; s++)
        {
            drop.Stream(Purpose.PhaseError, _shape.Sites[s].RandomKey, Block)
                .Normal(_phases.AsSpan(s, 1), double.DegreesToRadians(_shape.Sites[s].PhaseErrorDeg));
        }
    }

    /// <summary>Turns the samples that a site sends by its phase error.</summary>
    private void Turn(int site, Complex[] samples)
    {
        var phasor = Complex.FromPolarCoordinates(1, _phases[site]);
        for (int i = 0; _phases[site] != 0 && i < samples.Length; i++)
        {
            samples[i] *= phasor;
        }
    }
}
