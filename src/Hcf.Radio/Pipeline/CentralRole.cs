using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The pipeline of an epoch, as the cBSs drive it: they ask their eAPs and each other, and compute the SE.</summary>
/// <remarks>
/// One object serves all cBSs, because pilot rules and power rules span all cells. Actors deliver its requests in a run. A
/// <see cref="Dispatcher"/> delivers them in the library and in <c>hcf eval</c>.
/// </remarks>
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
        Backhaul = new(context, Exchange);
        Outcomes = [.. context.Settings.Schemes.Select(scheme => new Outcome(scheme, context.Shape))];
        Stages = [.. context.Settings.Kinds.Select(kind => NewStage(kind, linksOf(kind)))];
        _replies = new BlocksReceived[context.Shape.Sites.Length];
        _downlink = new DataSize[context.Shape.Sites.Length][];
    }

    public SimulationContext Context { get; }

    public Exchange Exchange { get; }

    public Backhaul Backhaul { get; }

    /// <summary>The results of the last finished epoch, in the order of the schemes.</summary>
    public Outcome[] Outcomes { get; }

    public Stage[] Stages { get; }

    /// <summary>All answers to a step must be accepted before the next step is taken.</summary>
    /// <param name="finished">A callback for the drop of each finished epoch. It may return more steps.</param>
    public IEnumerable<Step> Simulate(int firstEpoch, int epochs, Func<Drop, IEnumerable<Step>> finished)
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

                if (Backhaul.Open(held, blocks) is { } betweenCells)
                {
                    yield return betweenCells;
                }

                for (int index = 0; index < held; index++)
                {
                    Context.Select(index);
                    foreach (Stage stage in Stages)
                    {
                        stage.Receive(new(firstBlock, blocks, _replies, _downlink, Backhaul.Sizes), index);
                    }

                    foreach (Step step in firstBlock + blocks < Context.Blocks ? [] : Finish(index, finished))
                    {
                        yield return step;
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

    private IEnumerable<Step> Finish(int index, Func<Drop, IEnumerable<Step>> finished)
    {
        foreach (Step step in Stages.SelectMany(stage => stage.Finish(index)))
        {
            yield return step;
        }

        Drop drop = Context.Select(index);
        Array.ForEach(Outcomes, outcome => outcome.Complete(drop));
        foreach (Step step in finished(drop))
        {
            yield return step;
        }
    }
}
