using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace Hcf.Benchmarks;

/// <summary>
/// Every core computes, so the CPU time that the dashboard takes is lost to the workers. Runs with and without it take turns,
/// and each is measured for a minute between two of its own progress events. That minute leaves out the start-up, and includes
/// the runtime's optimising of the web server's code, which is most of the cost. It needs a machine that does nothing else.
/// </summary>
internal sealed class DashboardBenchmark : IBenchmark
{
    private const int Rounds = 2;

    // Progress events are five seconds apart.
    private const int FirstEvent = 1;
    private const int LastEvent = 13;

    public string Name => "dashboard";

    public string Question => "Throughput with an open page and a scrape every 5 s, beside none (target: 97% or more)";

    public void Run()
    {
        List<(double Wall, double Cpu)> ratios = [];
        Console.WriteLine($"{"epochs a second",-18}{"without",10}{"with",10}{"ratio",8}{"per CPU second",16}");
        for (int round = 0; round < Rounds; round++)
        {
            bool openFirst = round % 2 == 1;
            ((double Wall, double Cpu) first, (double Wall, double Cpu) second) = (Throughput(openFirst), Throughput(!openFirst));
            ((double Wall, double Cpu) with, (double Wall, double Cpu) without) = openFirst ? (first, second) : (second, first);
            ratios.Add((with.Wall / without.Wall, with.Cpu / without.Cpu));
            Console.WriteLine($"round {round + 1,-12}{without.Wall,10:f0}{with.Wall,10:f0}{ratios[^1].Wall,8:f3}{ratios[^1].Cpu,16:f3}");
        }

        Console.WriteLine($"{"mean",-38}{ratios.Average(ratio => ratio.Wall),8:f3}{ratios.Average(ratio => ratio.Cpu),16:f3}");
    }

    /// <summary>Epochs for each second of the clock, and of the process's CPU time.</summary>
    private static (double Wall, double Cpu) Throughput(bool open)
    {
        using Scratch scratch = new();
        string[] command =
        [
            Measured.HcfPath, "run", "paper-micro", "--set", "architectures=['hcf']", "--epochs", "100000000", "--out", scratch.Folder,
            "--log-format", "json", .. open ? ["--dashboard", "0"] : Array.Empty<string>(),
        ];
        using Process run = Process.Start(new ProcessStartInfo("dotnet", command) { RedirectStandardError = true })!;
        using HttpClient client = new(new SocketsHttpHandler { UseProxy = false });
        List<(DateTime Time, long Epochs, double Cpu)> marks = [];
        Task page = Task.CompletedTask;
        try
        {
            while (marks.Count <= LastEvent)
            {
                JsonNode logged = JsonNode.Parse(run.StandardError.ReadLine() ?? throw new InvalidOperationException("The run ended."))!;
                if (((string?)logged["@m"])?.Split(' ') is ["Dashboard:", string url])
                {
                    client.BaseAddress = new Uri(url);
                    page = client.GetStreamAsync("api/frames").Result.CopyToAsync(Stream.Null);
                }
                else if ((string?)logged["Event"] == "Progress")
                {
                    var time = DateTime.Parse((string)logged["@t"]!, CultureInfo.InvariantCulture);
                    marks.Add((time, (long)logged["StoredEpochs"]!, Measured.StatSeconds($"/proc/{run.Id}/stat", 14)));
                    _ = open ? client.GetStringAsync("metrics").Result : "";
                }
            }

            double epochs = open && page.IsCompleted
                ? throw new InvalidOperationException("The page lost its connection.")
                : marks[^1].Epochs - marks[FirstEvent].Epochs;
            return (epochs / (marks[^1].Time - marks[FirstEvent].Time).TotalSeconds, epochs / (marks[^1].Cpu - marks[FirstEvent].Cpu));
        }
        finally
        {
            run.Kill();
            run.WaitForExit();
        }
    }
}
