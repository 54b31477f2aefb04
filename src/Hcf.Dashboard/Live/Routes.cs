using System.Text.Json.Nodes;
using Hcf.Cluster;
using Microsoft.AspNetCore.Http;

namespace Hcf.Dashboard;

/// <summary>Answers the dashboard's requests about one run.</summary>
internal sealed class Routes(LiveRun run, LogTail log)
{
    private static readonly TimeSpan FrameInterval = TimeSpan.FromSeconds(1);

    private readonly RunMetrics _metrics = new(run);

    public static Task Send(HttpContext http, string type, string text, int code = StatusCodes.Status200OK)
    {
        (http.Response.StatusCode, http.Response.ContentType) = (code, $"{type}; charset=utf-8");
        return http.Response.WriteAsync(text, http.RequestAborted);
    }

    public Task AnswerAsync(HttpContext http) => http.Request.Path.Value switch
    {
        "/" => Send(http, "text/html", Asset.Read("live.html")),
        "/live.js" => Send(http, "text/javascript", Asset.Read("live.js")),
        "/live.css" => Send(http, "text/css", Asset.Read("page.css") + Asset.Read("live.css")),
        "/healthz" => HealthAsync(http),
        "/metrics" => MetricsAsync(http),
        "/api/status" => StatusAsync(http),
        "/api/frames" => StreamAsync(http),
        _ => Send(http, "text/plain", "There are /, /metrics, /healthz and /api/status.\n", StatusCodes.Status404NotFound),
    };

    private Task HealthAsync(HttpContext http) => run.Read().State == RunState.Failed
        ? Send(http, "text/plain", "failed\n", StatusCodes.Status503ServiceUnavailable)
        : Send(http, "text/plain", "ok\n");

    private Task MetricsAsync(HttpContext http)
    {
        http.Response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
        return _metrics.WriteAsync(http.Response.Body, http.RequestAborted);
    }

    private Task StatusAsync(HttpContext http)
    {
        (RunState state, RunStatus status) = run.Read();
        JsonObject json = StatusJson.OfRun(run, state, status);
        json["cases"] = StatusJson.List(status.Cases, @case => StatusJson.OfCase(run, @case));
        return Send(http, "application/json", json.ToJsonString());
    }

    /// <summary>Server-sent events. Unlike polling, they tell a page of the run's end before the process has gone.</summary>
    private async Task StreamAsync(HttpContext http)
    {
        IQueryCollection query = http.Request.Query;
        PageFeed feed = new(run, log, int.TryParse(query["point"], out int point) ? point : null, query["axis"] == "log");
        http.Response.ContentType = "text/event-stream";
        while (!http.RequestAborted.IsCancellationRequested)
        {
            await http.Response.WriteAsync($"data: {feed.Next().ToJsonString()}\n\n", http.RequestAborted);
            if (feed.HasEnded || HttpMethods.IsHead(http.Request.Method))
            {
                return;
            }

            await run.Ended.WaitAsync(FrameInterval, http.RequestAborted).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
