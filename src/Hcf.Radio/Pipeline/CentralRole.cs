using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The pipeline of an epoch, as the cBS drives it: it asks the eAPs, and computes the SE from what arrives.</summary>
/// <remarks>Actors deliver its requests in a run. A <see cref="Dispatcher"/> delivers them in the library and in <c>hcf eval</c>.</remarks>
internal sealed class CentralRole
{
    private readonly BlocksReceived[] _replies;
    private readonly DataSize[][] _downlink;

    /// <param name="linksOf">Gives the fronthaul links for a kind of processing. Different kinds do not share links.</param>
    /// <param name="newRole">Makes the role of a site.</param>
    public CentralRole(SimulationContext context, Func<Processing, FronthaulLinks> linksOf, Func<int, EdgeRole> newRole)
    {
        Context = context;
        Exchange = new(context.Shape, newRole);
        Outcomes = [.. context.Settings.Schemes.Select(scheme => new Outcome(scheme, context.Shape))];
        Stages = [.. context.Settings.Kinds.Select(kind => NewStage(kind, linksOf(kind)))];
        _replies = new BlocksReceived[context.Shape.Sites.Length];
        _downlink = new DataSize[context.Shape.Sites.Length][];
    }

    public SimulationContext Context { get; }

    public Exchange Exchange { get; }

    /// <summary>The results of the last finished epoch, in the order of the schemes.</summary>
    public Outcome[] Outcomes { get; }

    public Stage[] Stages { get; }

    /// <summary>Each step is a request for every eAP. The exchange must accept all their answers before the next step is taken.</summary>
    /// <param name="finished">A callback for the drop of each finished epoch. It may return more steps.</param>
    public IEnumerable<EdgeRequest[]> Simulate(int firstEpoch, int epochs, Func<Drop, IEnumerable<EdgeRequest[]>> finished)
    {
        int blocksAtOnce = PilotSignals.BlocksAtOnce(Context.Shape.Antennas, Context.Shape.PilotLength);
        for (int done = 0, held; done < epochs; done += held)
        {
            // The context holds several epochs only if all their blocks fit one message, so at most one epoch is half finished.
            held = Context.Draw(firstEpoch + done, epochs - done);
            for (int firstBlock = 0; firstBlock < Context.Blocks; firstBlock += blocksAtOnce)
            {
                int blocks = Math.Min(blocksAtOnce, Context.Blocks - firstBlock);
                yield return Exchange.Open(site => new BlocksBegin(firstBlock, blocks, DownlinkSizes(site, held)));
                for (int site = 0; site < _replies.Length; site++)
                {
                    _replies[site] = Exchange.From<BlocksReceived>(site);
                }

                for (int index = 0; index < held; index++)
                {
                    Context.Select(index);
                    foreach (Stage stage in Stages)
                    {
                        stage.Receive(new(firstBlock, blocks, _replies, _downlink), index);
                    }

                    foreach (EdgeRequest[] requests in firstBlock + blocks < Context.Blocks ? [] : Finish(index, finished))
                    {
                        yield return requests;
                    }
                }
            }
        }
    }

    private Stage NewStage(Processing kind, FronthaulLinks links)
    {
        Outcome[] outcomes = Array.FindAll(Outcomes, outcome => outcome.Scheme.Processing == kind);
        return kind switch
        {
            Processing.Central => new CentralStage(Context, outcomes, links),
            Processing.Local => new LocalStage(Context, outcomes, links),
            _ => new StreamStage(Context, outcomes, links, Exchange),
        };
    }

    [MethodImpl(Lanes.Kernel)]
    private DataSize[] DownlinkSizes(int site, int epochs)
    {
        _downlink[site] = new DataSize[epochs];
        for (int index = 0; index < epochs; index++)
        {
            _downlink[site][index] = DataSize.Of(Context.Select(index), site, Context.Shape.Deployment.AirInterface.DownlinkSymbols);
        }

        return _downlink[site];
    }

    private IEnumerable<EdgeRequest[]> Finish(int index, Func<Drop, IEnumerable<EdgeRequest[]>> finished)
    {
        foreach (EdgeRequest[] requests in Stages.SelectMany(stage => stage.Finish(index)))
        {
            yield return requests;
        }

        Array.ForEach(Outcomes, outcome => outcome.Complete());
        foreach (EdgeRequest[] requests in finished(Context.Select(index)))
        {
            yield return requests;
        }
    }
}
