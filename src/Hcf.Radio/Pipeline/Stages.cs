using System.Numerics;
using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The answers of all sites to one <see cref="BlocksBegin"/>.</summary>
/// <param name="Replies">[site]: each site's answer.</param>
/// <param name="Downlink">[site][epoch]: the sizes that the cBS announced.</param>
/// <param name="Backhaul">[epoch]: what the cBSs then passed to each other.</param>
internal readonly record struct SiteReplies(
    int FirstBlock, int Blocks, BlocksReceived[] Replies, DataSize[][] Downlink, BackhaulSize[] Backhaul);

/// <summary>The cBS's work for one kind of processing. An <c>index</c> is that of an epoch in the context.</summary>
internal abstract class Stage
{
    /// <summary>Processes some blocks of an epoch.</summary>
    public virtual void Receive(in SiteReplies blocks, int index)
    {
    }

    /// <summary>Fills the outcomes after the last block. It returns any requests that this needs.</summary>
    public abstract IEnumerable<Step> Finish(int index);
}

/// <summary>The cBS estimates all channels from the pilot signals that reach it, and forms all vectors.</summary>
internal sealed class CentralStage(SimulationContext context, Outcome[] outcomes, FronthaulLinks links) : Stage
{
    private readonly CentralProcessor _processor = new(context.Shape, outcomes, links.Impairment, context.Settings.MaxMinGap);
    private readonly ReadOnlyMemory<Complex>[] _pilots = new ReadOnlyMemory<Complex>[context.Shape.Sites.Length];

    [MethodImpl(Lanes.Kernel)]
    public override void Receive(in SiteReplies blocks, int index)
    {
        ChannelStatistics statistics = context.CentralStatistics(index);
        for (int site = 0; site < _pilots.Length; site++)
        {
            ReceivedEpoch epoch = blocks.Replies[site].Epochs[index];
            _pilots[site] = epoch.Pilots;
            links.Traffic[site] = new(epoch.Pilots.Length / blocks.Blocks, epoch.Uplink.Central, blocks.Downlink[site][index].Central);
        }

        links.BackhaulScalars = blocks.Backhaul[index].Central;
        if (blocks.FirstBlock == 0)
        {
            links.Send(statistics.Drop);
            _processor.Begin(statistics);
        }

        _processor.Add(statistics, blocks.FirstBlock, blocks.Blocks, _pilots);
    }

    public override IEnumerable<Step> Finish(int index)
    {
        _processor.Finish(context.CentralStatistics(index));
        return [];
    }
}

/// <summary>Each site forms its own vectors, and the cBS weights the sites by the moments that they report.</summary>
internal sealed class LocalStage(SimulationContext context, Outcome[] outcomes, FronthaulLinks links) : Stage
{
    private readonly LocalCoordinator _coordinator = new(context.Shape, outcomes, links.Impairment, context.Settings.MaxMinGap);

    public override void Receive(in SiteReplies blocks, int index)
    {
        links.BackhaulScalars = blocks.Backhaul[index].Local;
        if (blocks.FirstBlock == 0)
        {
            _coordinator.Begin();
        }

        for (int site = 0; site < blocks.Replies.Length; site++)
        {
            ReceivedEpoch epoch = blocks.Replies[site].Epochs[index];
            _coordinator.Add(site, epoch.Moments);
            links.Traffic[site] = new(0, epoch.Uplink.Local, blocks.Downlink[site][index].Local);
        }
    }

    public override IEnumerable<Step> Finish(int index)
    {
        links.Send(context.Select(index));
        _coordinator.Finish(context.Select(index));
        return [];
    }
}
