using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>A forecast of the work on the links in one epoch.</summary>
/// <param name="Sent">The packets of a typical epoch.</param>
/// <param name="Held">The packets of an epoch in which no symbol or frame can stand for the others.</param>
/// <param name="Slots">The slots of one site.</param>
/// <param name="Background">The frames of the background traffic on all links.</param>
internal readonly record struct PacketCounts(double Sent, double Hops, double Held, double Slots, double Background)
{
    /// <summary>A link that needs at most this share of a symbol's time usually finishes before the next symbol arrives.</summary>
    private const double AmpleShare = 0.9;

    public static PacketCounts operator +(PacketCounts a, PacketCounts b) =>
        new(a.Sent + b.Sent, a.Hops + b.Hops, a.Held + b.Held, a.Slots + b.Slots, a.Background + b.Background);

    public static PacketCounts Of(Simulation simulation, Processing kind, double flowsPerEdge)
    {
        Deployment deployment = simulation.Deployment;
        FronthaulSettings links = simulation.Fronthaul;
        FrameClock clock = new(deployment.AirInterface, links);
        PacketFormat format = new(links);
        OranFormat? oran = clock.Grid is { } grid ? new(grid, links) : null;
        double edges = deployment.Sites.Edges, edgesOfCell = Math.Max(edges / deployment.Cells.Count, 1);
        double samples = flowsPerEdge * deployment.AirInterface.CoherenceBlock * clock.Blocks;
        (double depth, double behindBusiest) =
            kind == Processing.Streams ? (1, 1) : links.TopologyModel.TypicalPaths(edgesOfCell, links.Parameters);
        double slots = (double?)oran?.Grid.Symbols * oran?.Fragments.Length ?? clock.Blocks;
        double perFrame = edges * (oran is not null ? flowsPerEdge * slots
            : samples / format.SamplesPerPacket + (kind == Processing.Streams ? clock.Blocks : 2));

        // Each direction carries about half of the samples. The fastest link is taken to be the busiest one.
        double offered = behindBusiest * samples * format.BitsPerSample / 16;
        double? gbps = deployment.Sites.LinkKinds.Max(site => links.RateOf(site));
        double capacity = (gbps ?? double.PositiveInfinity) * clock.FrameUs * 125;
        double excess = offered - (1 - links.QueuedBackground) * capacity;
        FramePlan plan = FramePlan.For((long)perFrame, excess > 0 ? 1e3 * links.BufferKb / excess : 0, simulation.FramesDiffer);
        double frames = plan.WarmUp + plan.Measured;
        double sent = perFrame * (oran is null || !plan.IsRegular ? frames
            : 2 * offered < AmpleShare * capacity ? 2.0 / oran.Grid.Symbols
            : 1);

        // In a long pause between two bursts, only the last background frames are simulated.
        double bursts = oran?.Grid.Symbols * edges * depth ?? perFrame * depth;
        double durations = Math.Min(
            2 * edges * capacity / BackgroundTraffic.WireBytes, bursts * BackgroundTraffic.MemoryFrames(links.Background));
        return new(sent, sent * depth, perFrame * frames, plan.Measured * slots, gbps is null ? 0 : frames * links.Background * durations);
    }
}
