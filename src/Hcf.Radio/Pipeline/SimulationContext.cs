using System.Numerics;

namespace Hcf.Radio;

/// <summary>The state that the roles on one worker share: the drops of a few epochs, and their channel statistics.</summary>
/// <remarks>The roles also share its work space, so they must all run on one thread.</remarks>
internal sealed class SimulationContext
{
    private readonly Action<long, Drop> _fill;
    private readonly (Drop Drop, ChannelStatistics? Central, ChannelStatistics? Own)[] _epochs;
    private readonly PilotSignals _pilots;
    private readonly double _pilotNoise;
    private Complex[] _workSpace = [];
    private int _firstEpoch;

    /// <param name="fill">Writes an epoch's network into a drop.</param>
    /// <param name="pilotNoise">κ: the quantisation noise over the signal power, in pilots that cross the fronthaul.</param>

    public SimulationContext(
        EpochSettings settings, NetworkShape shape, Action<long, Drop> fill, int epochsAtOnce, double pilotNoise = 0)
    {
        Settings = settings;
        Shape = shape;
        Blocks = settings.BlocksDrawn;
        Local = new(shape, settings.Schemes);
        SendsPilots = settings.Kinds.Contains(Processing.Central);
        HasOwnEstimates = settings.Kinds.Any(kind => kind != Processing.Central);
        _fill = fill;
        _pilots = new(shape);
        _pilotNoise = pilotNoise;
        _epochs = new (Drop, ChannelStatistics?, ChannelStatistics?)[epochsAtOnce];
        for (int index = 0; index < epochsAtOnce; index++)
        {
            Drop drop = new(shape);
            ChannelStatistics? central = SendsPilots ? new(drop) : null;
            _epochs[index] = (drop, central, !HasOwnEstimates ? null : (pilotNoise == 0 ? central : null) ?? new(drop));
        }
    }

    public EpochSettings Settings { get; }

    public NetworkShape Shape { get; }

    public LocalProcessor Local { get; }

    /// <summary>Whether the eAPs send their pilot signals to the cBS, for central processing.</summary>
    public bool SendsPilots { get; }

    /// <summary>Whether the sites estimate their own channels, for local methods or for streams.</summary>
    public bool HasOwnEstimates { get; }

    /// <summary>The blocks whose pilots are drawn in each epoch.</summary>
    public int Blocks { get; }

    /// <summary>The epoch that was last worked on. A failure is reported for this epoch.</summary>
    public int CurrentEpoch { get; private set; }

    /// <summary>Draws as many of these epochs as the context holds, and returns their number.</summary>
    public int Draw(int firstEpoch, int epochs)
    {
        _firstEpoch = firstEpoch;
        int held = Math.Min(epochs, _epochs.Length);
        for (int index = 0; index < held; index++)
        {
            _fill(firstEpoch + index, Select(index));
            (_, ChannelStatistics? central, ChannelStatistics? own) = _epochs[index];
            central?.Update(_pilotNoise);
            if (own != central)
            {
                own?.Update(0);
            }
        }

        return held;
    }

    /// <summary>Makes one of the held epochs the <see cref="CurrentEpoch"/>, and returns its drop.</summary>
    public Drop Select(int index)
    {
        CurrentEpoch = _firstEpoch + index;
        return _epochs[index].Drop;
    }

    /// <summary>The statistics of the estimates that the cBS makes. They include the quantisation of the pilots.</summary>
    public ChannelStatistics CentralStatistics(int index) => _epochs[index].Central!;

    /// <summary>The statistics of the estimates that a site makes for itself.</summary>
    public ChannelStatistics OwnStatistics(int index) => _epochs[index].Own!;

    /// <summary>Fills a buffer with a site's pilot signal ψ, as [block][pilot][antenna], and returns the buffer.</summary>
    public Memory<Complex> ReceivePilots(ChannelStatistics statistics, int site, int firstBlock, Memory<Complex> signal)
    {
        if (statistics.Drop.Observations is { } given)
        {
            given[site].CopyTo(signal);
        }
        else
        {
            _pilots.Draw(statistics, site, firstBlock, signal.Span);
        }

        return signal;
    }

    /// <summary>A buffer for a site's pilot signal in some blocks. It is valid until the next call.</summary>
    public Memory<Complex> PilotBuffer(int site, int blocks)
    {
        int samples = blocks * Shape.PilotLength * Shape.Sites[site].Antennas;
        _workSpace = _workSpace.Length < samples ? new Complex[samples] : _workSpace;
        return _workSpace.AsMemory(0, samples);
    }
}
