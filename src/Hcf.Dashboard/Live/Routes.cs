using System.Text.Json.Nodes;
using Hcf.Cluster;
using Hcf.Reports;
using Microsoft.AspNetCore.Http;

namespace Hcf.Dashboard;

/// <param name="current">Returns the run to show. For a viewed folder, it returns a new object after each change.</param>
internal sealed class Routes(Func<ShownRun> current)
{
    public const string MetricsType = "text/plain; version=0.0.4; charset=utf-8";

    private static readonly Assets Files = new(typeof(Routes).Assembly);

    private static readonly TimeSpan FrameInterval = TimeSpan.FromSeconds(1);

    private readonly RunMetrics _metrics = new();

    public static Task Send(HttpContext http, string type, string text, int code = StatusCodes.Status200OK)
    {
        http.Response.StatusCode = code;
        http.Response.ContentType = $"{type}; charset=utf-8";
        return http.Response.WriteAsync(text, http.RequestAborted);
    }

    /// <summary>Answers a path that is the same for every page. Returns null for any other path.</summary>
    /// <param name="page">The file of the page itself.</param>
    public static Task? SendAsset(HttpContext http, string path, string page) => path switch
    {
        "/" => Send(http, "text/html", Files.Read(page)),
        "/live.css" => Send(http, "text/css", Assets.OfReports.Read("page.css") + Files.Read("live.css")),
        ['/', .. string name] when Files.IsScript(name) => Send(http, "text/javascript", Files.Read(name)),
        "/favicon.ico" => Empty(http),
        _ => null,
    };

    /// <param name="path">The path within this run's pages.</param>
    public Task AnswerAsync(HttpContext http, string path) => SendAsset(http, path, "live.html") ?? path switch
    {
        "/healthz" => HealthAsync(http),
        "/metrics" => MetricsAsync(http),
        "/api/status" => StatusAsync(http),
        "/api/frames" => StreamAsync(http),
        ['/', .. string file] when file == Report.FileName || file.StartsWith($"{FigureFolder.Name}/", StringComparison.Ordinal) =>
            ReportAsync(http, file),
        _ => NotFoundAsync(http),
    };

    private static Task Empty(HttpContext http)
    {
        http.Response.StatusCode = StatusCodes.Status204NoContent;
        return Task.CompletedTask;
    }

    private static Task NotFoundAsync(HttpContext http) => Send(
        http, "text/plain", "The paths are /, /metrics, /healthz and /api/status. hcf view adds /report.html and its figures.\n",
        StatusCodes.Status404NotFound);

    private Task HealthAsync(HttpContext http) => current().Read().State is (RunState.Failed or RunState.Crashed) and var state
        ? Send(http, "text/plain", $"{StatusJson.Word(state)}\n", StatusCodes.Status503ServiceUnavailable)
        : Send(http, "text/plain", "ok\n");

    private Task MetricsAsync(HttpContext http)
    {
        http.Response.ContentType = MetricsType;
        return _metrics.WriteAsync(current(), http.Response.Body, http.RequestAborted);
    }

    private Task StatusAsync(HttpContext http)
    {
        ShownRun run = current();
        (RunState state, RunStatus status) = run.Read();
        JsonObject json = StatusJson.OfRun(run, state, status);
        json["cases"] = StatusJson.List(status.Cases, @case => StatusJson.OfCase(run, @case));
        return Send(http, "application/json", json.ToJsonString());
    }

    private Task ReportAsync(HttpContext http, string path)
    {
        if (current().Past?.ReadReport(path) is not { } content)
        {
            return NotFoundAsync(http);
        }

        // The file may come from anyone, so the policy forbids all scripts.
        http.Response.Headers.ContentSecurityPolicy = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'";
        http.Response.ContentType = $"{(path == Report.FileName ? "text/html" : "image/svg+xml")}; charset=utf-8";
        return http.Response.Body.WriteAsync(content, http.RequestAborted).AsTask();
    }

    /// <summary>Sends server-sent events. Unlike polling, they tell the page that the run has ended before the process exits.</summary>
    private async Task StreamAsync(HttpContext http)
    {
        IQueryCollection query = http.Request.Query;
        int? Number(string name) => int.TryParse(query[name], out int number) ? number : null;
        PageFeed feed = new(new PageRequest(Number("case"), Number("point"), query["axis"] == "log", query["cursor"].ToString()));
        http.Response.ContentType = "text/event-stream";
        while (!http.RequestAborted.IsCancellationRequested)
        {
            ShownRun run = current();
            await http.Response.WriteAsync($"data: {feed.Next(run).ToJsonString()}\n\n", http.RequestAborted);
            if (feed.HasEnded || HttpMethods.IsHead(http.Request.Method))
            {
                return;
            }

            await ((Task)run.Ended).WaitAsync(FrameInterval, http.RequestAborted).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
