using Akka.Actor;
using Akka.Event;
using Serilog;
using Serilog.Core;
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
        Listener listener = new("a word from Akka");
        using Logger logger = new LoggerConfiguration().WriteTo.Sink(listener).CreateLogger();
        Log.Logger = logger;
        using ClusterNode node = new(0);
        using CancellationTokenSource hang = new(TimeSpan.FromMinutes(3));

        // Akka's logger starts in the background.
        while (listener.Heard is null)
        {
            node.System.Log.Warning("a word from Akka");
            await Task.Delay(20, hang.Token);
        }

        Assert.Equal(LogEventLevel.Warning, listener.Heard.Level);
    }

    private sealed class Listener(string text) : ILogEventSink
    {
        public Serilog.Events.LogEvent? Heard { get; private set; }

        public void Emit(Serilog.Events.LogEvent logEvent) =>
            Heard = logEvent.RenderMessage(System.Globalization.CultureInfo.InvariantCulture).Contains(text, StringComparison.Ordinal)
                ? logEvent
                : Heard;
    }
}
