using Hcf.Studies;
using Microsoft.AspNetCore.Http;

namespace Hcf.Dashboard;

/// <summary>The paths of a list of runs. Each run has the paths of a single run under /runs/NAME/.</summary>
internal sealed class ListRoutes(ShownList list)
{
    private readonly ListMetrics _metrics = new();

    public Task AnswerAsync(HttpContext http, string path) => Routes.SendAsset(http, path, "list.html") ?? path.Split('/', 4) switch
    {
        ["", "healthz"] => Routes.Send(http, "text/plain", "ok\n"),
        ["", "metrics"] => MetricsAsync(http),
        ["", "api", "status"] => Routes.Send(http, "application/json", ListJson.OfList(list.Folder, list.Read()).ToJsonString()),
        ["", "runs", { Length: > 0 } name] => AddSlash(http, name),
        ["", "runs", string name, string rest] => RunAsync(http, name, $"/{rest}"),
        _ => Routes.Send(
            http, "text/plain", "The paths are /, /metrics, /healthz, /api/status and /runs/NAME/.\n", StatusCodes.Status404NotFound),
    };

    // The page of a run names its files relative to its own path.
    private static Task AddSlash(HttpContext http, string name)
    {
        http.Response.Redirect($"./{Uri.EscapeDataString(name)}/");
        return Task.CompletedTask;
    }

    private Task MetricsAsync(HttpContext http)
    {
        http.Response.ContentType = Routes.MetricsType;
        return _metrics.WriteAsync(list.Read(), http.Response.Body, http.RequestAborted);
    }

    private Task RunAsync(HttpContext http, string name, string path) => list.Open(name) is { } run
        ? new Routes(() => list.Open(name) ?? run).AnswerAsync(http, path)
        : Routes.Send(http, "text/plain", $"There is no run {Wording.Printable(Wording.Quote(name))}.\n", StatusCodes.Status404NotFound);
}
