namespace Hcf.Radio;

/// <summary>One request to every site, and their answers.</summary>
internal sealed class Exchange(NetworkShape shape, Func<int, EdgeRole> newRole)
{
    private readonly EdgeReply?[] _replies = new EdgeReply?[shape.Sites.Length];

    /// <summary>[site]: its role. A cBS plays the roles of its own arrays, which use no link.</summary>
    public EdgeRole[] Roles { get; } = [.. shape.Sites.Select((_, site) => newRole(site))];

    /// <summary>Discards the last answers, and returns the step that asks for new ones.</summary>
    /// <param name="requestFor">Gives the request for a site, or null if the site is not asked.</param>
    public Step Open(Func<int, EdgeRequest?> requestFor)
    {
        Array.Clear(_replies);
        return new(Array.ConvertAll(Roles, role => requestFor(role.Site)), []);
    }

    public void Accept(EdgeReply reply) => _replies[reply.Site] = reply;

    public T From<T>(int site)
        where T : EdgeReply => _replies[site] as T ?? throw new InvalidOperationException($"Site {site} has not answered.");
}
