using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The radio functions of a site. Each eAP has this role, and a cBS has it for its own antennas.</summary>
internal class EdgeRole(SimulationContext context, int site)
{
    /// <summary>The pilot signals of the last answer. The cBS has finished with them before it asks again.</summary>
    private Complex[] _sent = [];
    private StreamRelay? _relay;

    public int Site => site;

    public SimulationContext Context => context;

    /// <summary>Returns null while the eAP waits for its neighbours.</summary>
    public EdgeReply? Answer(EdgeRequest request, SendToEdge send) => request switch
    {
        PassBegins pass => (_relay ??= new(site)).Begin(pass, send),
        Relayed message => (_relay ??= new(site)).Receive(message, send),
        _ => Answer(request),
    };

    /// <summary>Answers a request that needs no other eAP.</summary>
    public virtual EdgeReply Answer(EdgeRequest request) => Receive((BlocksBegin)request);

    [MethodImpl(Lanes.Kernel)]
    private BlocksReceived Receive(BlocksBegin request)
    {
        ReceivedEpoch[] epochs = new ReceivedEpoch[request.Downlink.Length];
        int samples = request.Blocks * context.Shape.Sites[site].Antennas * context.Shape.PilotLength;
        _sent = context.SendsPilots && _sent.Length < epochs.Length * samples ? new Complex[epochs.Length * samples] : _sent;
        for (int index = 0; index < epochs.Length; index++)
        {
            var uplink = DataSize.Of(context.Select(index), site, context.Shape.Deployment.AirInterface.UplinkSymbols);
            ChannelStatistics? central = context.SendsPilots ? context.CentralStatistics(index) : null;
            Memory<Complex> pilots = central is null ? default
                : context.ReceivePilots(central, site, request.FirstBlock, _sent.AsMemory(index * samples, samples));
            SiteMoments[] moments = [];
            if (context.Local.Methods.Length > 0)
            {
                ChannelStatistics own = context.OwnStatistics(index);
                Memory<Complex> signal = own == central ? pilots
                    : context.ReceivePilots(own, site, request.FirstBlock, context.PilotBuffer(site, request.Blocks));
                moments = context.Local.Measure(own, site, request.FirstBlock, signal.Span);
            }

            epochs[index] = new(pilots, uplink, moments);
        }

        return new(site, epochs);
    }
}
