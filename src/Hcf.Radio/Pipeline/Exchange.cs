namespace Hcf.Radio;

/// <summary>One request to every site, and their answers. A cBS answers at once for its own antennas, which use no link.</summary>
internal sealed class Exchange
{
    private readonly EdgeReply?[] _replies;
    private readonly EdgeRole[] _ownArrays;

    public Exchange(NetworkShape shape, Func<int, EdgeRole> newRole)
    {
        ILookup<bool, EdgeRole> isEdge = shape.Sites.Select((_, site) => newRole(site)).ToLookup(role => shape.Sites[role.Site].IsEdge);
        _replies = new EdgeReply?[shape.Sites.Length];
        _ownArrays = [.. isEdge[false]];
        Edges = [.. isEdge[true]];
    }

    /// <summary>The roles of the eAPs, in the order of the requests that <see cref="Open"/> returns.</summary>
    public EdgeRole[] Edges { get; }

    /// <summary>Discards the last answers, and returns the request for each of the <see cref="Edges"/>.</summary>
    public EdgeRequest[] Open(Func<int, EdgeRequest> requestFor)
    {
        EdgeRequest[] requests = OpenToEdges(requestFor);
        foreach (EdgeRole own in _ownArrays)
        {
            Accept(own.Answer(requestFor(own.Site)));
        }

        return requests;
    }

    /// <summary>Like <see cref="Open"/>, for a request that the cBS's own antennas do not answer.</summary>
    public EdgeRequest[] OpenToEdges(Func<int, EdgeRequest> requestFor)
    {
        Array.Clear(_replies);
        return Array.ConvertAll(Edges, edge => requestFor(edge.Site));
    }

    public void Accept(EdgeReply reply) => _replies[reply.Site] = reply;

    public T From<T>(int site)
        where T : EdgeReply => _replies[site] as T ?? throw new InvalidOperationException($"Site {site} has not answered.");
}
