using Akka.Actor;
using Akka.Event;
using Serilog;
using Serilog.Events;

namespace Hcf.Cluster.Tests;

public class ClusterNodeTests
{
    [Fact]
    public void By_itself_a_node_has_no_network_address()
    {
        using ClusterNode node = new(1);

        Assert.Equal(new Address("akka", "hcf"), ((ExtendedActorSystem)node.System).Provider.DefaultAddress);
    }

    [Fact]
    public async Task What_Akka_logs_reaches_Serilog()
    {
        LogListener listener = new();
        Log.Logger = listener.Logger;
        using ClusterNode node = new(0);
        using CancellationTokenSource hang = new(TimeSpan.FromMinutes(3));

        // Akka's logger starts in the background.
        while (listener.Count("a word from Akka") == 0)
        {
            node.System.Log.Warning("a word from Akka");
            await Task.Delay(20, hang.Token);
        }

        Assert.Contains(listener.Events, heard => heard is { Level: LogEventLevel.Warning, MessageTemplate.Text: "a word from Akka" });
    }
}
