using System.Globalization;
using Akka.Actor;
using Hcf.Cluster;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Hcf.Benchmarks;

/// <summary>A worker process that is real but for its cBS, whose epochs only wait. An epoch waits once for each block.</summary>
internal static class StandIn
{
    /// <summary>The argument that makes this program one.</summary>
    public const string Word = "--stand-in";

    private static readonly double[] Values = [.. Enumerable.Range(0, 1 << 16).Select(at => 1 + (at * 0.6180339887498949 % 1))];

    /// <remarks>
    /// Real nodes have a machine each, and these share the coordinator's. So one compiles its code only once, and its workers share
    /// the pool's threads, which do not spin while they wait.
    /// </remarks>
    public static LiveProcess Start(string address, string certs, int workers, double epochSeconds) => new(
    [
        "env", "DOTNET_TC_CallCounting=0", "DOTNET_gcConcurrent=0", "DOTNET_ThreadPool_UnfairSemaphoreSpinLimit=0",
        "dotnet", typeof(StandIn).Assembly.Location, Word, address, certs, $"{workers}", $"{epochSeconds}",
    ]);

    /// <summary>What it gives for an epoch.</summary>
    public static ReadOnlySpan<double> RowOf(int epoch, int width) => Values.AsSpan(epoch % (Values.Length / 2), width);

    public static Task ServeAsync(string[] arguments)
    {
        (int workers, double seconds) =
            (int.Parse(arguments[2], CultureInfo.InvariantCulture), double.Parse(arguments[3], CultureInfo.InvariantCulture));
        NodeSettings pooled = new(string.Concat(Enumerable.Range(0, workers).Select(
            worker => $"{NodeSettings.DispatcherOf(worker)} {{ type = Dispatcher, executor = thread-pool-executor }}\n")));
        WorkerOptions plan = new(HostPort.Parse("", arguments[0], 1), new(null, null, arguments[1], false), workers, pooled)
        {
            Station = _ => Props.Create<WaitingStation>(seconds),
        };
        return new WorkerNode(plan, new LoggerConfiguration().WriteTo.Sink(new ErrorSink()).CreateLogger()).ServeAsync(default);
    }

    private sealed class WaitingStation : ReceiveActor
    {
        public WaitingStation(double epochSeconds) => ReceiveAsync<SimulateEpochs>(async request =>
        {
            await Task.Delay(TimeSpan.FromSeconds(request.Count * request.Case.Blocks * epochSeconds));
            int width = request.Layout.Width;
            double[] rows = new double[request.Count * width];
            for (int row = 0; row < request.Count; row++)
            {
                RowOf(request.First + row, width).CopyTo(rows.AsSpan(row * width));
            }

            Sender.Tell(new EpochsSimulated(request.First, request.Count, rows));
        });
    }

    private sealed class ErrorSink : ILogEventSink
    {
        public void Emit(LogEvent logEvent) => Console.Error.WriteLine(logEvent.RenderMessage(CultureInfo.InvariantCulture));
    }
}
