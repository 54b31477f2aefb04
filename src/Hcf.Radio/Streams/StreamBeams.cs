using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// The downlink at one point of the tree, as a vector for each source. The sources are the users' symbols, followed by independent noises
/// that represent the quantisers so far. A vector is over the users at a site, and over the streams on a link.
/// </summary>
internal sealed class StreamBeams(Arena arena, int users) : IStreamMessage
{
    public ComplexTable OfUsers { get; } = new(arena, users, users);

    public ComplexTable OfNoises { get; } = new(arena, users, users);

    public int Noises { get; set; }

    public int Count => users + Noises;

    public ComplexSpan this[int source] => source < users ? OfUsers[source] : OfNoises[source - users];
}
