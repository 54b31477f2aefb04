using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>
/// The downlink at one place in the tree, as what each source becomes there: first each user's symbol, and then some independent noises
/// that together are those of the quantisers on the way. At a site each is a vector over the users, and on a link one over its streams.
/// </summary>
internal sealed class StreamBeams(Arena arena, int users) : IStreamMessage
{
    public ComplexTable OfUsers { get; } = new(arena, users, users);

    public ComplexTable OfNoises { get; } = new(arena, users, users);

    public int Noises { get; set; }

    public int Count => users + Noises;

    public ComplexSpan this[int source] => source < users ? OfUsers[source] : OfNoises[source - users];
}
