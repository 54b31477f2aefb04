using System.Text.Json;

namespace Hcf.EndToEnd.Tests;

public sealed class WorkerOptionTests : IDisposable
{
    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public void A_worker_that_joins_no_run_in_its_time_fails_and_says_why()
    {
        Finished worker = HcfProcess.Run(_lab.WorkerCommand("--join-within", "3"));

        Assert.Equal(1, worker.ExitCode);
        Assert.Contains($"Joined no run at {_lab.Address} within 3 s. Nothing listens", worker.Error, StringComparison.Ordinal);
        HcfProcess.Run(_lab.WorkerCommand("--join-within", "0")).WasRefused("--join-within", "from 1");
    }

    [Fact]
    public void A_worker_and_a_run_that_are_tied_to_their_input_stop_when_that_ends()
    {
        Assert.Contains("Stopped", HcfProcess.Run(_lab.WorkerCommand("--until-eof")).Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal(130, _lab.Study.Run("run", [.. Lab.Endless, "--until-eof"]).ExitCode);
    }

    [Theory]
    [InlineData(1, "1 worker")]
    [InlineData(2, "2 workers")]
    public void A_worker_counts_its_workers_in_good_English_and_as_a_number(int count, string text)
    {
        _lab.Coordinator("run", "--epochs", "5");
        HcfProcess worker = _lab.Keep(HcfProcess.Start("worker", "--join", _lab.Address, "--workers", $"{count}", "--log-format", "json"));
        worker.WaitForError("RunLeft");

        var joined = JsonElement.Parse(worker.Error.Split('\n').First(line => line.Contains("RunJoined", StringComparison.Ordinal)));

        Assert.Equal((count, text), (joined.GetProperty("Workers").GetInt32(), joined.GetProperty("WorkersText").GetString()));
    }
}
