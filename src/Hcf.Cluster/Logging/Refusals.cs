using System.Diagnostics;
using Serilog;

namespace Hcf.Cluster;

/// <summary>Says whom this node turns away, once for each host and cause, however often they try. Any thread may call it.</summary>
internal sealed class Refusals(ILogger log)
{
    private const int MostRemembered = 100;
    private static readonly TimeSpan Memory = TimeSpan.FromHours(1);

    private readonly HashSet<(string, string)> _said = [];
    private readonly Stopwatch _age = Stopwatch.StartNew();

    public void Connection(string host, string reason)
    {
        if (IsNews(host, reason))
        {
            log.Warning("Refused a connection from {Peer}: {Reason}", host, reason);
        }
    }

    public void Message(string reason)
    {
        if (IsNews("", reason))
        {
            log.Warning("Refused a message: {Reason}", reason);
        }
    }

    public void Oversized() => Message("it is larger than hcf.nodes.message-bytes. Raise that on every node");

    private bool IsNews(string host, string reason)
    {
        lock (_said)
        {
            if (_age.Elapsed > Memory)
            {
                _said.Clear();
                _age.Restart();
            }

            return _said.Count < MostRemembered && _said.Add((host, reason));
        }
    }
}
