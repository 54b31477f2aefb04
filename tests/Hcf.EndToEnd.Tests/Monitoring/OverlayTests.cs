using System.Text.Json.Nodes;
using static Hcf.EndToEnd.Tests.Compose;

namespace Hcf.EndToEnd.Tests;

public sealed class OverlayTests
{
    [SkippableFact]
    public void The_overlay_adds_two_options_to_the_coordinator_mounts_what_exists_and_publishes_on_loopback_alone()
    {
        JsonObject plain = Services("compose.yaml"), monitored = Services("compose.yaml", "compose.monitoring.yaml");

        Assert.Equal(
            [.. Words(plain["coordinator"]!["command"]), "--dashboard", "0.0.0.0:8080", "--seq", "http://seq:5341"],
            Words(monitored["coordinator"]!["command"]));
        JsonNode[] ports = [.. monitored.SelectMany(service => Items(service.Value!["ports"]))];
        JsonNode[] mounts =
            [.. monitored.SelectMany(service => Items(service.Value!["volumes"])).Where(each => (string?)each["type"] == "bind")];
        Assert.Equal((4, 4), (ports.Length, mounts.Length));
        Assert.All(ports, port => Assert.Equal("127.0.0.1", (string?)port["host_ip"]));
        Assert.All(mounts, mount => Assert.True(Directory.Exists((string?)mount["source"]), mount.ToJsonString()));
    }

    private static JsonObject Services(params string[] files) => Config(files)["services"]!.AsObject();
}
