using System.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The users send their pilots in the block that was last drawn. The answer is <see cref="UplinkSamples"/>.</summary>
internal sealed record PilotsBegin : EdgeRequest;

/// <summary>
/// The users send these symbols, as [user][symbol], with these power coefficients. The answer is <see cref="UplinkSamples"/>.
/// </summary>
internal sealed record UplinkBegins(Scheme Scheme, Complex[] Symbols, double[] Eta) : EdgeRequest;

/// <summary>A stream for each antenna, or under a local method for each served user. Null where the eAP keeps its pilots.</summary>
internal sealed record UplinkSamples(int Site, CodedSamples? Samples) : EdgeReply(Site);

/// <summary>
/// A stream for each antenna, or under a local method each served user's symbols. The answer is <see cref="Radiated"/>.
/// </summary>
/// <param name="Amplitudes">Under a local method, what multiplies each user's vector.</param>
internal sealed record DownlinkSamples(Scheme Scheme, CodedSamples Samples, double[] Amplitudes) : EdgeRequest;

/// <summary>What left the site's antennas. This goes over the air, and is no load on a link.</summary>
internal sealed record Radiated(int Site, Complex[] Samples) : EdgeReply(Site);

/// <summary>One block's samples of each stream, each coded with its own bits. A stream that is not sent is null.</summary>
internal sealed record CodedStreams(CodedSamples?[] Streams) : IStreamMessage;

/// <summary>Samples that cross no link: the hub's estimates of the users' symbols, or what a site's antennas radiate.</summary>
internal sealed record PlainSamples(Complex[] Samples) : IStreamMessage;
