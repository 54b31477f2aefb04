namespace Hcf.Radio;

/// <summary>Delivers the messages between a cBS and its eAPs on the calling thread, in the order in which they were sent.</summary>
internal sealed class Dispatcher(Exchange exchange)
{
    private readonly Queue<(int Site, Relayed Message)> _waiting = [];
    private readonly Dictionary<int, EdgeRole> _bySite = exchange.Edges.ToDictionary(edge => edge.Site);

    /// <summary>A callback for each message between two eAPs, with the receiving site.</summary>
    public SendToEdge? Observer { get; init; }

    public void Run(IEnumerable<EdgeRequest[]> steps)
    {
        foreach (EdgeRequest[] requests in steps)
        {
            Deliver(requests);
        }
    }

    /// <summary>Delivers the requests of one step, and all messages that follow from them.</summary>
    public void Deliver(EdgeRequest[] requests)
    {
        SendToEdge send = (site, message) => _waiting.Enqueue((site, message));
        for (int edge = 0; edge < requests.Length; edge++)
        {
            Deliver(exchange.Edges[edge], requests[edge], send);
        }

        while (_waiting.TryDequeue(out (int Site, Relayed Message) next))
        {
            Observer?.Invoke(next.Site, next.Message);
            Deliver(_bySite[next.Site], next.Message, send);
        }
    }

    private void Deliver(EdgeRole edge, EdgeRequest request, SendToEdge send)
    {
        if (edge.Answer(request, send) is { } reply)
        {
            exchange.Accept(reply);
        }
    }
}
