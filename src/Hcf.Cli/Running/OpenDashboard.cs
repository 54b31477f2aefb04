using Hcf.Cli.Logging;
using Hcf.Cli.Terminal;
using Hcf.Cluster;
using Hcf.Dashboard;
using Hcf.Results;

namespace Hcf.Cli.Running;

/// <summary>A dashboard that has its port and follows the log.</summary>
internal sealed class OpenDashboard : IAsyncDisposable
{
    private readonly LogTail _tail = new();
    private readonly DashboardServer _server;
    private readonly string? _madeToken;

    /// <param name="madeToken">The token, if the user does not know it yet.</param>
    public OpenDashboard(DashboardServer server, string? madeToken, RunLog log)
    {
        (_server, _madeToken) = (server, madeToken);
        log.Add(_tail);
    }

    public void Show(RunContents contents, ActiveRun run)
    {
        _server.Show(new LiveRun(contents, run.Status.Read, run.Outcome), _tail);

        // Past the log, so that it shows at any level, and so that no file or server gets the token.
        string url = _server.Url.Replace("0.0.0.0", Environment.MachineName, StringComparison.Ordinal)
            .Replace("[::]", Environment.MachineName, StringComparison.Ordinal);
        ErrorTerminal.WriteLine($"Dashboard: {url}{(_madeToken is null ? "" : $"?token={_madeToken}")}");
    }

    public ValueTask DisposeAsync() => _server.DisposeAsync();
}
