using Hcf.Cli.Terminal;
using Hcf.Dashboard;

namespace Hcf.Cli.Running;

/// <summary>A dashboard that has opened its port.</summary>
/// <param name="madeToken">The token if hcf generated it, and otherwise null.</param>
internal sealed class OpenDashboard(DashboardServer server, string? madeToken) : IAsyncDisposable
{
    public void Show(ShownRun run) => Show(() => run);

    public void Show(Func<ShownRun> current)
    {
        server.Show(current);
        PrintLink();
    }

    public void Show(ShownList list)
    {
        server.Show(list);
        PrintLink();
    }

    public ValueTask DisposeAsync() => server.DisposeAsync();

    private void PrintLink()
    {
        // The link bypasses the log, so that it appears at every level, and no log file or server gets the token.
        string url = server.Url.Replace("0.0.0.0", Environment.MachineName, StringComparison.Ordinal)
            .Replace("[::]", Environment.MachineName, StringComparison.Ordinal);
        ErrorTerminal.WriteLine($"Dashboard: {url}{(madeToken is null ? "" : $"?token={madeToken}")}");
    }
}
