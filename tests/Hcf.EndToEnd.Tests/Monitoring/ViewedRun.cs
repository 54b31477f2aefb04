using System.Net;
using System.Security.Cryptography;
using System.Text.Json.Nodes;

namespace Hcf.EndToEnd.Tests;

/// <summary><c>hcf view</c> on a folder, with a client for it.</summary>
internal sealed class ViewedRun : IDisposable
{
    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });

    public ViewedRun(string folder, Dictionary<string, string>? environment = null)
    {
        Process = HcfProcess.Start(["view", folder], environment: environment);
        Url = Process.Dashboard();
    }

    public HcfProcess Process { get; }

    public string Url { get; }

    public JsonNode Status => JsonNode.Parse(Get("api/status").Text)!;

    public JsonNode Frame => JsonNode.Parse(Get("api/frames").Text["data: ".Length..])!;

    /// <summary>All below a folder, and the folder itself, with each one's time and content.</summary>
    public static string[] Listing(string folder) =>
    [
        .. Directory.GetFileSystemEntries(folder, "*", SearchOption.AllDirectories).Append(folder).Order().Select(path =>
            $"{path} {File.GetLastWriteTimeUtc(path):o} "
            + (File.Exists(path) ? Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path))) : "")),
    ];

    /// <summary>The path goes out as it is given, with its dots and escapes.</summary>
    public (HttpStatusCode Code, string Text) Get(string path)
    {
        Uri raw = new(Url + path, new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true });
        using HttpResponseMessage response = _client.Send(new HttpRequestMessage(HttpMethod.Get, raw));
        return (response.StatusCode, new StreamReader(response.Content.ReadAsStream()).ReadToEnd());
    }

    public void Dispose()
    {
        _client.Dispose();
        Process.Dispose();
    }
}
