namespace Hcf.Radio;

/// <summary>Delivers the messages of all cBSs and eAPs on the calling thread, in the order in which they were sent.</summary>
internal sealed class Dispatcher(CentralRole central)
{
    private readonly Queue<(int Site, Relayed Message)> _waiting = [];

    /// <summary>A callback for each message between two eAPs, with the receiving site.</summary>
    public SendToEdge? Observer { get; init; }

    public void Run(IEnumerable<Step> steps)
    {
        foreach (Step step in steps)
        {
            Deliver(step);
        }
    }

    /// <summary>Delivers the requests of one step, and all messages that follow from them.</summary>
    public void Deliver(Step step)
    {
        SendToEdge send = (site, message) => _waiting.Enqueue((site, message));
        for (int site = 0; site < step.ToSites.Length; site++)
        {
            Deliver(site, step.ToSites[site], send);
        }

        while (_waiting.TryDequeue(out (int Site, Relayed Message) next))
        {
            Observer?.Invoke(next.Site, next.Message);
            Deliver(next.Site, next.Message, send);
        }

        foreach (BackhaulRequest[] ofCell in step.ToCells)
        {
            Array.ForEach(ofCell, request => central.Backhaul.Accept(central.Backhaul.Answer(request)));
        }
    }

    private void Deliver(int site, EdgeRequest? request, SendToEdge send)
    {
        if (request is not null && central.Exchange.Roles[site].Answer(request, send) is { } reply)
        {
            central.Exchange.Accept(reply);
        }
    }
}
