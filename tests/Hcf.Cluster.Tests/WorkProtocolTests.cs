using Akka.Actor;
using Akka.Serialization;

namespace Hcf.Cluster.Tests;

public class WorkProtocolTests
{
    [Fact]
    public void Hyperion_brings_each_message_back_as_it_was()
    {
        using ClusterNode node = new(0);
        HyperionSerializer hyperion = new((ExtendedActorSystem)node.System);
        object[] messages =
        [
            new WorkWanted("lab:7/0", "lab:7", "run", [3, long.MaxValue]),
            new Lease("run", 3, 1, "name = \"größer\"\n", 100, 50),
            new LeaseComputed("run", "lab:7/0", 3, 1, 100, [0.1, double.Epsilon, double.PositiveInfinity], 0.25),
            new LeaseFailed("run", "lab:7/0", 3, 101, "no convergence"),
        ];

        Assert.All(messages, message => Assert.Equivalent(
            message, hyperion.FromBinary(hyperion.ToBinary(message), message.GetType()), strict: true));
    }
}
