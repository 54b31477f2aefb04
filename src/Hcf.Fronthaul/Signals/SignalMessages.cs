using System.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The users send their pilots in the block that was last drawn. The answer is <see cref="UplinkSamples"/>.</summary>
internal sealed record PilotsBegin : EdgeRequest;

/// <summary>
/// The users send these symbols, as [user][symbol], with these power coefficients. The answer is <see cref="UplinkSamples"/>.
/// </summary>
internal sealed record UplinkBegins(Scheme Scheme, Complex[] Symbols, double[] Eta) : EdgeRequest;

/// <summary>One stream for each antenna, or under a local method for each served user. Null if the eAP does not send its pilots.</summary>
internal sealed record UplinkSamples(int Site, CodedSamples? Samples) : EdgeReply(Site);

/// <summary>One stream for each antenna, or under a local method for each served user. The answer is <see cref="Radiated"/>.</summary>
/// <param name="Amplitudes">[user]: the factor of each user's precoding vector, under a local method.</param>
internal sealed record DownlinkSamples(Scheme Scheme, CodedSamples Samples, double[] Amplitudes) : EdgeRequest;

/// <summary>The samples that the site transmits, as [antenna][symbol]. They are no load on the fronthaul.</summary>
internal sealed record Radiated(int Site, Complex[] Samples) : EdgeReply(Site);

/// <summary>[stream]: the coded samples of one block. Each stream has its own number of bits, and is null if it is not sent.</summary>
internal sealed record CodedStreams(CodedSamples?[] Streams) : IStreamMessage;

/// <summary>The hub's estimates of the users' symbols. They cross no link.</summary>
internal sealed record PlainSamples(Complex[] Samples) : IStreamMessage;

/// <summary>The samples that each array of a node transmits.</summary>
internal sealed record SentSamples(Dictionary<int, Complex[]> BySite) : IStreamMessage;
