using System.Text.Json.Nodes;

namespace Hcf.EndToEnd.Tests;

/// <summary>The files of docker/, as docker-compose resolves them for a user at the top of the checkout.</summary>
internal static class Compose
{
    /// <param name="variables">Each as NAME=VALUE.</param>
    public static JsonNode Config(string[] files, params string[] variables)
    {
        using var compose = HcfProcess.StartCommand(
            [
                "env", "HCF_DASHBOARD_TOKEN=token", "HCF_ADMIN_PASSWORD=password", "SEQ_ACCEPT_EULA=N", .. variables,
                Program(), .. files.SelectMany(file => new[] { "-f", $"docker/{file}" }), "config", "--format", "json",
            ],
            Checkout.PathOf());
        Finished config = compose.WaitForExit().Succeeded();
        Assert.Empty(config.Error);
        return JsonNode.Parse(config.Output)!;
    }

    public static IEnumerable<string> Words(JsonNode? list) => list?.AsArray().Select(word => (string)word!) ?? [];

    /// <summary>A service's ports or volumes.</summary>
    public static IEnumerable<JsonNode> Items(JsonNode? list) => list?.AsArray().OfType<JsonNode>() ?? [];

    private static string Program()
    {
        string path = ExternalTool.Find("docker-compose", "docker-compose");
        Skip.If(
            ExternalTool.Output(path, ["version", "--short"]).StartsWith("1.", StringComparison.Ordinal),
            "This docker-compose is of version 1. conda-forge has a current one.");
        return path;
    }
}
