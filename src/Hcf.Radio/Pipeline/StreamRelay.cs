namespace Hcf.Radio;

/// <summary>An eAP's part in a pass: it waits for its children or its parent, does its work, and sends the result on.</summary>
/// <remarks>Every eAP is told of a pass before any eAP acts in it, so no message arrives before its pass.</remarks>
internal sealed class StreamRelay(int site)
{
    private readonly Dictionary<int, IStreamMessage> _received = [];
    private StreamPass? _pass;

    /// <summary>Returns null while the eAP is still waiting.</summary>
    public PassDone? Begin(PassBegins begins, SendToEdge send)
    {
        _pass = begins.Pass;
        _received.Clear();
        return begins.FromHub is { } message ? Receive(new(SiteTree.Hub, message), send) : Act(send);
    }

    /// <inheritdoc cref="Begin"/>
    public PassDone? Receive(Relayed relayed, SendToEdge send)
    {
        _received[relayed.From] = relayed.Message;
        return Act(send);
    }

    private PassDone? Act(SendToEdge send)
    {
        StreamPass pass = _pass ?? throw new InvalidOperationException($"Site {site} has a message, but no pass has begun.");
        int parent = pass.Tree.ParentOf(site);
        IReadOnlyList<int> children = pass.Tree.ChildrenOf(site);
        if (_received.Count < (pass is InwardPass ? children.Count : 1))
        {
            return null;
        }

        (IStreamMessage[] messages, IStreamMessage? result) = Work(pass, parent, children);
        IReadOnlyList<int> next = pass is OutwardPass ? children : parent == SiteTree.Hub ? [] : [parent];
        for (int i = 0; i < next.Count; i++)
        {
            send(next[i], new(site, result as Failed ?? messages[i]));
        }

        return new(site, result);
    }

    private (IStreamMessage[] Messages, IStreamMessage? Result) Work(StreamPass pass, int parent, IReadOnlyList<int> children)
    {
        try
        {
            return _received.Values.OfType<Failed>().FirstOrDefault() is { } failed ? ([], failed)
                : pass is OutwardPass outward ? outward.Spread(site, _received[parent])
                : ((InwardPass)pass).Merge(site, [.. children.Select(child => _received[child])]) is { } merged ? ([merged], merged)
                : throw new InvalidOperationException($"Site {site} made no streams.");
        }
        catch (Exception failure)
        {
            return ([], new Failed(failure));
        }
    }
}
