using System.Diagnostics;
using System.Text.RegularExpressions;
using Serilog;

namespace Hcf.Cluster;

/// <summary>Says whom this node turns away, once for each host and cause, however often they try. Any thread may call it.</summary>
internal sealed partial class Refusals(ILogger log)
{
    private const int MostRemembered = 100;
    private static readonly TimeSpan Memory = TimeSpan.FromHours(1);

    private readonly HashSet<(string, string)> _said = [];
    private readonly Stopwatch _age = Stopwatch.StartNew();

    /// <summary>Whether a certificate has no fault.</summary>
    public bool Admits(string peer, string? fault)
    {
        if (fault is not null)
        {
            Connection(peer, $"its certificate {fault}");
        }

        return fault is null;
    }

    /// <param name="peer">Any text whose last address with a port is the other side's.</param>
    public void Connection(string peer, string reason)
    {
        string host = HostWithPort().Matches(peer).LastOrDefault()?.Groups[1].Value ?? "an unknown host";
        if (IsNews(host, reason))
        {
            log.Warning("Refused a connection with {Peer}: {Reason}", host, reason);
        }
    }

    public void Message(string reason)
    {
        if (IsNews("", reason))
        {
            log.Warning("Refused a message: {Reason}", reason);
        }
    }

    [GeneratedRegex(@"(\d+(?:\.\d+){3}|\[[0-9a-f:]+\]|(?<=@)[\w.-]+)\]?:\d+")]
    private static partial Regex HostWithPort();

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
