using System.Numerics;

namespace Hcf.Radio;

/// <summary>Requests that must all be answered before an epoch can go on.</summary>
/// <param name="ToSites">[site]: a request from the site's own cBS, or null. The array is empty in a step between cells.</param>
/// <param name="ToCells">[cell]: the requests of that cell's cBS to other cBSs. The array is empty in a step within the cells.</param>
internal sealed record Step(EdgeRequest?[] ToSites, BackhaulRequest[][] ToCells);

/// <summary>A message to an eAP. The eAP answers each request of its cBS with one <see cref="EdgeReply"/>.</summary>
internal abstract record EdgeRequest;

internal abstract record EdgeReply(int Site);

/// <summary>Starts some blocks of the context's epochs. Epochs share a message, because one can take only microseconds.</summary>
/// <param name="Downlink">The size of the eAP's downlink data in each epoch.</param>
internal sealed record BlocksBegin(int FirstBlock, int Blocks, DataSize[] Downlink) : EdgeRequest;

/// <summary>The answer to <see cref="BlocksBegin"/>: what a site received in the blocks of each epoch.</summary>
internal sealed record BlocksReceived(int Site, ReceivedEpoch[] Epochs) : EdgeReply(Site);

/// <param name="Pilots">ψ as [block][pilot][antenna]. It is empty without central processing.</param>
/// <param name="Moments">The site's own result for each local method.</param>
internal readonly record struct ReceivedEpoch(ReadOnlyMemory<Complex> Pilots, DataSize Uplink, SiteMoments[] Moments);

/// <summary>The complex scalars of a data message in each block.</summary>
/// <param name="Central">One for each antenna and symbol.</param>
/// <param name="Local">One for each served user and symbol.</param>
internal readonly record struct DataSize(int Central, int Local)
{
    public static DataSize Of(Drop drop, int site, int symbols) =>
        new(drop.Shape.Sites[site].Antennas * symbols, drop.ServedUsers(site) * symbols);
}

/// <summary>Starts a pass of streams. An eAP answers with <see cref="PassDone"/> after it has done its part.</summary>
/// <param name="FromHub">In an outward pass, the hub's message to one of its children.</param>
internal sealed record PassBegins(StreamPass Pass, IStreamMessage? FromHub) : EdgeRequest;

/// <summary>A message from an eAP to its parent or to one of its children.</summary>
internal sealed record Relayed(int From, IStreamMessage Message) : EdgeRequest;

/// <param name="Result">In an inward pass, the message that the eAP sent. In an outward pass, what it radiated, if anything.</param>
internal sealed record PassDone(int Site, IStreamMessage? Result) : EdgeReply(Site);

/// <summary>Replaces a message that could not be made, so that no neighbour waits for ever.</summary>
internal sealed record Failed(Exception Cause) : IStreamMessage;

/// <summary>Sends a message to the eAP at a site.</summary>
internal delegate void SendToEdge(int site, Relayed message);
