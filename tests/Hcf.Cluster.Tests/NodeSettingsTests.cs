using Akka.Configuration;
using Hcf.Studies;

namespace Hcf.Cluster.Tests;

public sealed class NodeSettingsTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_file_overrides_its_keys_and_leaves_their_neighbours()
    {
        string file = _scratch.Write(
            "own.conf", "hcf.leases.duration = 2s\r\nakka.cluster.failure-detector { acceptable-heartbeat-pause = 1m }");

        Config config = NodeSettings.Read(file).For(NodeRole.Coordinator);

        Assert.Equal((2, 3), (LeasePolicy.From(config).LeaseSeconds, LeasePolicy.From(config).Attempts));
        Assert.Equal(TimeSpan.FromMinutes(1), config.GetTimeSpan("akka.cluster.failure-detector.acceptable-heartbeat-pause"));
        Assert.Equal(100_000, config.GetInt("akka.cluster.failure-detector.monitored-by-nr-of-members"));
    }

    [Theory]
    [InlineData("hcf.leases.duraton = 1s", "Did you mean \"hcf.leases.duration\"")]
    [InlineData("hcf.leases = 3", "unknown key \"hcf.leases\"")]
    [InlineData("hcf.leases.duration = soon", "hcf.leases.duration must be a time")]
    [InlineData("hcf.nodes.retry = 0s", "hcf.nodes.retry must be a time")]
    [InlineData("hcf.leases.attempts = 0", "hcf.leases.attempts must be a whole number")]
    [InlineData("hcf.leases.unstored-bytes = 1.5", "hcf.leases.unstored-bytes must be a whole number")]
    [InlineData("hcf.nodes.message-bytes = 1000", "hcf.nodes.message-bytes must be a whole number from 4000000")]
    [InlineData("hcf.leases.duration = ${nothing}", "is not HOCON")]
    [InlineData("akka.scheduler.tick-duration = often", "Akka cannot start with")]
    [InlineData("# nothing", "sets nothing")]
    public void A_file_that_cannot_work_is_refused_with_its_name_and_the_cause(string text, string cause)
    {
        string file = _scratch.Write("own.conf", text);

        string message = Assert.Throws<BadInputException>(() => new ClusterNode(0, NodeSettings.Read(file))).Message;

        Assert.All(["own.conf", cause], part => Assert.Contains(part, message, StringComparison.Ordinal));
    }
}
