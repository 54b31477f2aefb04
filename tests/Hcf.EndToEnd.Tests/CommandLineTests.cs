namespace Hcf.EndToEnd.Tests;

public class CommandLineTests
{
    [Fact]
    public void Without_arguments_it_lists_its_commands() =>
        Assert.Contains("eval", HcfProcess.Run().Succeeded().Output, StringComparison.Ordinal);

    [Fact]
    public void An_unknown_command_gets_one_message_that_names_it() => HcfProcess.Run("simulate").WasRefused("simulate", "hcf --help");
}
