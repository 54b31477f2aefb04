using System.Net;
using System.Net.Sockets;
using Hcf.Studies;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Hcf.Dashboard;

/// <summary>The web server of <c>--dashboard</c>. It opens its port before the run starts, so that a failure changes no folder.</summary>
internal sealed class DashboardServer : IAsyncDisposable
{
    private static readonly TimeSpan ShutdownTimeout = TimeSpan.FromSeconds(1);

    private readonly TaskCompletionSource<Func<HttpContext, string, Task>> _routes =
        new(TaskCreationOptions.RunContinuationsAsynchronously);

    private readonly WebApplication _web;
    private readonly Authentication _authentication;

    private DashboardServer(IPEndPoint address, string? token)
    {
        // The empty builder reads no settings from files or the environment, which could make it listen elsewhere.
        WebApplicationBuilder builder =
            WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxConcurrentConnections = 256;
            kestrel.Listen(address);
        });
        builder.Services.AddSingleton<IHostLifetime, NoSignalHandling>();
        _web = builder.Build();
        _authentication = new Authentication(token);
        _web.Run(AnswerAsync);
    }

    /// <summary>The server's address. If port 0 was requested, it has the port that was chosen.</summary>
    public string Url => _web.Urls.Single() + "/";

    /// <param name="token">The access token. It may be null only for a loopback address.</param>
    /// <exception cref="BadInputException">The server cannot listen on the address.</exception>
    public static async Task<DashboardServer> StartAsync(IPEndPoint address, string? token)
    {
        if (!IPAddress.IsLoopback(address.Address))
        {
            ArgumentException.ThrowIfNullOrEmpty(token);
        }

        DashboardServer server = new(address, token);
        try
        {
            await server._web.StartAsync();
            return server;
        }
        catch (Exception refusal) when (refusal is IOException or SocketException)
        {
            await server._web.DisposeAsync();
            string cause = (refusal.GetBaseException() as SocketException)?.SocketErrorCode switch
            {
                SocketError.AddressAlreadyInUse => "the port is in use. Choose another, or 0 for any free one.",
                SocketError.AddressNotAvailable => "that is not an address of this machine.",
                _ => refusal.GetBaseException().Message,
            };
            throw new BadInputException($"--dashboard cannot listen on {address}: {cause}", refusal);
        }
    }

    /// <summary>Sets the run to show. Requests that arrive earlier wait for this call.</summary>
    public void Show(Func<ShownRun> current) => _routes.SetResult(new Routes(current).AnswerAsync);

    /// <summary>Sets a list of runs to show instead.</summary>
    public void Show(ShownList list) => _routes.SetResult(new ListRoutes(list).AnswerAsync);

    /// <summary>Gives open pages a moment to receive their last frame.</summary>
    public async ValueTask DisposeAsync()
    {
        _routes.TrySetCanceled();
        using CancellationTokenSource timeout = new(ShutdownTimeout);
        await _web.StopAsync(timeout.Token);
        await _web.DisposeAsync();
    }

    private async Task AnswerAsync(HttpContext http)
    {
        IHeaderDictionary headers = http.Response.Headers;
        headers.ContentSecurityPolicy = "default-src 'self'; img-src data:; frame-ancestors 'none'";
        headers.CacheControl = "no-store";
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "no-referrer";
        try
        {
            await (_authentication.Refusal(http) is var (code, reason)
                ? Routes.Send(http, "text/plain", reason + "\n", code)
                : (await _routes.Task.WaitAsync(http.RequestAborted))(http, http.Request.Path.Value ?? ""));
        }
        catch (Exception failure) when (
            failure is BadInputException or IOException or UnauthorizedAccessException && !http.Response.HasStarted)
        {
            await Routes.Send(http, "text/plain", Wording.Printable(failure.Message) + "\n", StatusCodes.Status503ServiceUnavailable);
        }
    }

    /// <summary>Leaves Ctrl-C and SIGTERM to the command, which ends the run first.</summary>
    private sealed class NoSignalHandling : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
