using System.Text.Json.Nodes;

namespace Hcf.EndToEnd.Tests;

/// <summary>The files of docker/, as docker-compose resolves them for a user at the top of the checkout.</summary>
internal static class Compose
{
    private const string YamlToJson = "import json, sys, yaml; print(json.dumps(yaml.safe_load(sys.stdin)))";

    /// <param name="variables">Each as NAME=VALUE.</param>
    public static JsonNode Config(string[] files, params string[] variables)
    {
        using var compose = HcfProcess.StartCommand(
            [
                "env", "HCF_DASHBOARD_TOKEN=token", "HCF_ADMIN_PASSWORD=password", "SEQ_ACCEPT_EULA=N", .. variables,
                ExternalTool.Find("docker-compose", "docker-compose"), .. files.SelectMany(file => new[] { "-f", $"docker/{file}" }),
                "config",
            ],
            Checkout.PathOf());
        Finished config = compose.WaitForExit().Succeeded();
        Assert.Empty(config.Error);
        return JsonNode.Parse(ExternalTool.Output("/usr/bin/python3", ["-c", YamlToJson], config.Output))!;
    }

    public static IEnumerable<string> Words(JsonNode? list) => list?.AsArray().Select(word => (string)word!) ?? [];
}
