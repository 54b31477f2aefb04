using System.Diagnostics;
using Serilog;

namespace Hcf.Cluster;

/// <summary>Logs refused connections and messages, once per hour for each host and cause. It is thread-safe.</summary>
internal sealed class Refusals(ILogger log)
{
    private const int MostRemembered = 100;
    private static readonly TimeSpan RepeatInterval = TimeSpan.FromHours(1);

    private readonly HashSet<(string, string)> _logged = [];
    private readonly Stopwatch _age = Stopwatch.StartNew();

    public void Connection(string host, string reason)
    {
        if (IsFirst(host, reason))
        {
            log.Warning("Refused a connection from {Peer}: {Reason}", host, reason);
        }
    }

    public void Message(string reason)
    {
        if (IsFirst("", reason))
        {
            log.Warning("Refused a message: {Reason}", reason);
        }
    }

    public void Oversized() => Message("it is larger than hcf.nodes.message-bytes. Raise that setting on every node");

    private bool IsFirst(string host, string reason)
    {
        lock (_logged)
        {
            if (_age.Elapsed > RepeatInterval)
            {
                _logged.Clear();
                _age.Restart();
            }

            return _logged.Count < MostRemembered && _logged.Add((host, reason));
        }
    }
}
