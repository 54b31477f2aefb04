using System.Numerics;
using System.Runtime.ExceptionServices;

namespace Hcf.Radio;

/// <summary>The cBS's end of the streams. It starts each pass, and acts first in an outward pass and last in an inward one.</summary>
internal sealed class StreamStage(SimulationContext context, Outcome[] outcomes, FronthaulLinks links, Exchange exchange) : Stage
{
    public StreamMethod[] Methods { get; } = StreamMethod.Of(context.Shape, outcomes, context.Settings.StreamBits, links.Impairment);

    /// <summary>The wiring of the last epoch.</summary>
    public SiteTree Tree { get; private set; } = SiteTree.Of([]);

    /// <summary>The hub's result in the last pass.</summary>
    public IStreamMessage? Result { get; private set; }

    /// <summary>The packets are sent first, because an eAP merges only what has arrived.</summary>
    public override IEnumerable<Step> Finish(int index)
    {
        links.Send(context.Select(index));
        Tree = links.Tree();
        ChannelStatistics statistics = context.OwnStatistics(index);
        foreach (StreamPass pass in Methods.SelectMany(method => method.Evaluate(statistics, Tree, context.Blocks, ReceivePilots)))
        {
            foreach (Step step in Run(pass))
            {
                yield return step;
            }

            foreach (int site in pass is InwardPass ? Tree.Outwards : [])
            {
                links.Traffic[site] = links.TrafficOfStreams(((StreamBundle)ResultOf(site)!).Count);
            }
        }
    }

    public IEnumerable<Step> Run(StreamPass pass)
    {
        IReadOnlyList<int> children = Tree.ChildrenOf(SiteTree.Hub);
        (IStreamMessage[] toChildren, Result) = pass is OutwardPass outward ? outward.Spread(SiteTree.Hub, null) : ([], null);
        var fromHub = children.Zip(toChildren).ToDictionary();
        yield return exchange.Open(site => context.Shape.Sites[site].IsEdge ? new PassBegins(pass, fromHub.GetValueOrDefault(site)) : null);
        if (Tree.Outwards.Select(ResultOf).OfType<Failed>().FirstOrDefault() is { } failed)
        {
            ExceptionDispatchInfo.Throw(failed.Cause);
        }

        Result = pass is InwardPass inward ? inward.Merge(SiteTree.Hub, [.. children.Select(child => ResultOf(child)!)]) : Result;
    }

    /// <summary>A site's result in the last pass.</summary>
    public IStreamMessage? ResultOf(int site) => context.Shape.Sites[site].IsEdge ? exchange.From<PassDone>(site).Result : Result;

    private ReadOnlySpan<Complex> ReceivePilots(int site, BlockEstimates batch) =>
        context.ReceivePilots(batch.Statistics, site, batch.FirstBlock, context.PilotBuffer(site, batch.Count)).Span;
}
