using System.Collections.Concurrent;
using System.Net;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Hcf.EndToEnd.Tests;

/// <summary>Seq's "POSTing Raw Events": /api/events/raw, the key in X-Seq-ApiKey, CLEF's media type, and "@t" on each line.</summary>
internal sealed class SeqStandIn : IAsyncDisposable
{
    public const string Key = "the-api-key";

    private readonly WebApplication _web;

    private SeqStandIn()
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        _web = builder.Build();
        _web.Run(IngestAsync);
    }

    public string Url => _web.Urls.Single();

    public ConcurrentQueue<JsonElement> Events { get; } = [];

    public static async Task<SeqStandIn> StartAsync()
    {
        SeqStandIn seq = new();
        await seq._web.StartAsync();
        return seq;
    }

    public ValueTask DisposeAsync() => _web.DisposeAsync();

    private async Task IngestAsync(HttpContext http)
    {
        HttpRequest request = http.Request;
        using StreamReader body = new(request.Body);
        JsonElement[] events = [.. (await body.ReadToEndAsync()).TrimEnd().Split('\n').Select(line => JsonElement.Parse(line))];
        http.Response.StatusCode = (request.Method, request.Path.Value) != ("POST", "/api/events/raw") ? 404
            : request.Headers["X-Seq-ApiKey"] != Key ? 401
            : request.ContentType?.Split(';')[0] != "application/vnd.serilog.clef"
                || events.Any(each => !each.TryGetProperty("@t", out _)) ? 400
            : 201;
        if (http.Response.StatusCode == 201)
        {
            Array.ForEach(events, Events.Enqueue);
            await http.Response.WriteAsync("""{"MinimumLevelAccepted":null}""");
        }
    }
}
