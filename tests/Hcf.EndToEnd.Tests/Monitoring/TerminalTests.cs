namespace Hcf.EndToEnd.Tests;

/// <summary>Standard error on a pseudo-terminal, with standard input and output elsewhere.</summary>
public sealed class TerminalTests : IDisposable
{
    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [SkippableTheory]
    [InlineData("xterm")]
    [InlineData("of-no-known-name")]
    public void The_bar_is_redrawn_in_place_though_input_and_output_are_pipes(string terminal)
    {
        HcfProcess screen = Show(terminal, _lab.RunCommand("run"));

        screen.WaitUntil(() => screen.Output.AsSpan().Count("waiting for workers") > 2);

        Assert.Contains("\e[?25l", screen.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("Workers can join", screen.Output, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void A_run_ends_with_the_command_that_shows_it_again() => Assert.EndsWith(
        $"report: hcf view {_lab.Study.Scratch.PathOf("run")}",
        Show("xterm", _lab.Study.Command("run")).WaitForExit().Output.TrimEnd(),
        StringComparison.Ordinal);

    [SkippableFact]
    public void A_worker_shows_its_whole_log()
    {
        HcfProcess screen = Show("xterm", _lab.WorkerCommand("--join-within", "3"));

        Assert.Contains(" INF Waiting for a coordinator", screen.WaitForExit().Output, StringComparison.Ordinal);
    }

    private HcfProcess Show(string terminal, string[] arguments) => _lab.Keep(Screen.StartBetweenPipes(terminal, arguments));
}
