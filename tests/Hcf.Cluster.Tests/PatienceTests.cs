using Akka.Configuration;

namespace Hcf.Cluster.Tests;

public class PatienceTests
{
    private static readonly MembershipPolicy Policy = MembershipPolicy.From(new NodeSettings().For(NodeRole.Coordinator));

    // Akka reports a node after 5 s without a heartbeat, so a node that sends nothing is quiet for 5 s longer than it is unreachable.
    [Theory]
    [InlineData(0, null, 1, "Silent")]
    [InlineData(5, null, 1, "Lost")]
    [InlineData(0, 5.0, 600, "Silent")]
    [InlineData(54, 59.0, 600, "Silent")]
    [InlineData(55, 60.0, 600, "Lost")]
    [InlineData(24, 29.0, 40, "Active")]
    [InlineData(25, 30.0, 40, "Silent")]
    [InlineData(500, 3.0, 600, "Active")]
    [InlineData(1, 3600.0, 600, "Silent")]
    public void A_node_without_a_connection_is_lost_soon_a_quiet_one_late_and_one_that_sends_anything_never(
        double unreachable, double? quiet, double age, string state) =>
        Assert.Equal(state, Policy.StateOf(unreachable, quiet, age).ToString());

    [Fact]
    public void By_default_a_node_is_unreachable_after_five_seconds_and_a_worker_waits_ten_or_sixty_for_its_coordinator()
    {
        Config detector = new NodeSettings().For(NodeRole.Coordinator)
            .WithFallback(ConfigurationFactory.FromResource<Akka.Cluster.Cluster>("Akka.Cluster.Configuration.Cluster.conf"))
            .GetConfig("akka.cluster.failure-detector");

        Assert.Equal(5, (detector.GetTimeSpan("heartbeat-interval") + detector.GetTimeSpan("acceptable-heartbeat-pause")).TotalSeconds);
        Assert.Equal((10, 60), (Policy.PatienceSeconds(isConnected: false), Policy.PatienceSeconds(isConnected: true)));
    }

    [Fact]
    public void A_process_does_not_count_the_hour_for_which_it_was_frozen()
    {
        SetTime time = new();
        AwakeClock clock = new(time);

        Assert.Equal([1, 2, 4, 5], ((int[])[1, 2, 3602, 3603]).Select(seconds => (time.Seconds = seconds, clock.Read()).Item2));
    }
}
