using System.Globalization;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Hcf.Cluster.Tests;

public sealed class LogOutboxTests : IDisposable
{
    private readonly LogOutbox _outbox = new();
    private readonly List<ForwardedEvent> _sent = [];
    private readonly Logger _log;

    public LogOutboxTests()
    {
        _log = new LoggerConfiguration().WriteTo.Sink(_outbox).CreateLogger();
        _outbox.Open(_sent.Add);
    }

    public void Dispose() => _log.Dispose();

    [Fact]
    public void A_flood_is_cut_to_ten_events_a_beat_and_the_rest_is_counted()
    {
        for (int i = 0; i < 1000; i++)
        {
            _log.Error("{Text}", new string('x', 100_000));
        }

        Assert.Equal((10, 990), (_sent.Count, _outbox.Renew()));
        Assert.All(_sent, sent => Assert.InRange(sent.Values[0].Length, 1, 2100));
        _log.Error("One more");
        Assert.Equal((11, 0), (_sent.Count, _outbox.Renew()));
    }

    [Fact]
    public void An_event_keeps_its_level_its_numbers_and_its_text_as_text_and_cannot_name_another_node()
    {
        _log.ForContext("Node", "other").ForContext("Lease", 7L).Error(new IOException("gone"), "Case {Case}: {Reason}", 3, "{Lease}");

        LogEvent arrived = _sent.Single().ToLogEvent("lab2:9");

        Assert.Equal("\"lab2:9\": Case 3: \"{Lease}\"", arrived.RenderMessage(CultureInfo.InvariantCulture));
        Assert.Equal((LogEventLevel.Error, new ScalarValue(7L)), (arrived.Level, arrived.Properties["Lease"]));
        Assert.Equal("System.IO.IOException: gone", arrived.Exception!.ToString());
    }
}
