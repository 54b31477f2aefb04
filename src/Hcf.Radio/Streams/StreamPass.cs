using System.Numerics;

namespace Hcf.Radio;

/// <summary>Gives a site's pilot signal ψ in a batch of blocks, as [block][pilot][antenna].</summary>
internal delegate ReadOnlySpan<Complex> PilotSource(int site, BlockEstimates batch);

/// <summary>One pass over the tree, in which every node acts once. A <c>site</c> may be <see cref="SiteTree.Hub"/>.</summary>
internal abstract record StreamPass(StreamNetwork Network, SiteTree Tree);

/// <summary>A pass towards the hub, in which a node waits for its children.</summary>
internal abstract record InwardPass(StreamNetwork Network, SiteTree Tree) : StreamPass(Network, Tree)
{
    /// <summary>Returns the message for the node's parent, or the hub's result.</summary>
    public abstract IStreamMessage? Merge(int site, IStreamMessage[] fromChildren);
}

/// <summary>A pass from the hub, in which a node waits for its parent.</summary>
internal abstract record OutwardPass(StreamNetwork Network, SiteTree Tree) : StreamPass(Network, Tree)
{
    public abstract (IStreamMessage[] ToChildren, IStreamMessage? Radiated) Spread(int site, IStreamMessage? fromParent);
}

/// <summary>Each node estimates its channels in the network's batch, and does its <see cref="StreamNode.Merge"/>.</summary>
internal sealed record MergePass(StreamNetwork Network, SiteTree Tree, PilotSource Pilots) : InwardPass(Network, Tree)
{
    public override IStreamMessage? Merge(int site, IStreamMessage[] fromChildren) =>
        Network[site].Merge(Pilots, Array.ConvertAll(fromChildren, message => (StreamBundle)message));
}

/// <summary>Each node does its <see cref="StreamNode.Spread"/>.</summary>
internal sealed record SpreadPass(StreamNetwork Network, SiteTree Tree, double[]? Amplitudes) : OutwardPass(Network, Tree)
{
    public override (IStreamMessage[] ToChildren, IStreamMessage? Radiated) Spread(int site, IStreamMessage? fromParent) =>
        ([.. Network[site].Spread((StreamBeams?)fromParent, Amplitudes)], null);
}
