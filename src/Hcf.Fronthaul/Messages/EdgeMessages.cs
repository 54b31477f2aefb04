using System.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>From the cBS to one eAP, which answers each with one <see cref="EdgeReply"/>.</summary>
internal abstract record EdgeRequest;

internal abstract record EdgeReply(int Site);

/// <summary>
/// Some blocks of the epochs that the cell now holds. Several epochs share a message, because one is over in microseconds.
/// </summary>
/// <param name="Downlink">The size of the eAP's downlink data in each epoch.</param>
internal sealed record BlocksBegin(int FirstBlock, int Blocks, DataSize[] Downlink) : EdgeRequest;

/// <summary>What a site makes of those blocks, for each epoch.</summary>
internal sealed record BlocksHeard(int Site, HeardEpoch[] Epochs) : EdgeReply(Site);

/// <param name="Pilots">ψ as [block][pilot][antenna], for central schemes; else empty.</param>
/// <param name="Moments">The site's own work, for each local method.</param>
internal readonly record struct HeardEpoch(ReadOnlyMemory<Complex> Pilots, DataSize Uplink, SiteMoments[] Moments);

/// <summary>The scalars of a data message in each block: one for each antenna and symbol, or for each served user and symbol.</summary>
internal readonly record struct DataSize(int Central, int Local);
