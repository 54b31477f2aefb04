namespace Hcf.EndToEnd.Tests;

public sealed class RunRefusalTests : IDisposable
{
    private readonly SmallStudy _study = new();

    public void Dispose() => _study.Dispose();

    [Fact]
    public void A_folder_that_cannot_be_made_is_refused() => _study.Run("small.toml/run").WasRefused("Cannot write", "small.toml/run");

    [Fact]
    public void An_empty_folder_name_is_refused() => HcfProcess.Run("run", _study.File, "--out", "").WasRefused("--out is empty");

    [Theory]
    [InlineData("--workers", "0", "--workers")]
    [InlineData("--workers", "many", "--workers")]
    [InlineData("--epochs", "-1", "epochs")]
    [InlineData("--set", "network.user=3", "network.users")]
    [InlineData("--worker", "2", "--worker")]
    public void A_bad_option_is_refused_before_a_folder_is_made(string option, string value, string mention)
    {
        _study.Run("run", option, value).WasRefused(mention);

        Assert.False(Directory.Exists(_study.Scratch.PathOf("run")));
    }

    [Fact]
    public void Different_physics_and_a_damaged_store_are_refused_and_the_folder_is_untouched()
    {
        string folder = _study.Scratch.PathOf("run");
        _study.Run("run", "--epochs", "20").Succeeded();
        Dictionary<string, byte[]> before = SmallStudy.Contents(folder);

        _study.Run("run", "--set", "channel.shadowing_db=9").WasRefused("different settings", "channel.shadowing_db");
        Assert.Equal(before, SmallStudy.Contents(folder));

        File.WriteAllBytes(Path.Combine(folder, "run.db"), before["run.db"] = before["run.db"][..20_000]);
        _study.Run("run").WasRefused("run.db is damaged");
        Assert.Equal(before, SmallStudy.Contents(folder));
    }

    [Fact]
    public void A_folder_in_use_refuses_a_second_run_and_can_be_exported()
    {
        using HcfProcess first = _study.StartEndless("run");

        _study.Run("run").WasRefused("Another run is using");
        Finished export = HcfProcess.Run("export", _study.Scratch.PathOf("run"), "--to", _study.Scratch.PathOf("so-far.csv")).Succeeded();

        Assert.Contains("unfinished", export.Error, StringComparison.Ordinal);
        Assert.StartsWith(
            "0,cf,downlink/mr/max-min,0,0,", File.ReadLines(_study.Scratch.PathOf("so-far.csv")).ElementAt(1), StringComparison.Ordinal);
        Assert.True(File.Exists(_study.Scratch.PathOf("run/run.lock")));
    }

    [Fact]
    public void Export_and_inspect_name_what_is_wrong()
    {
        string folder = _study.Scratch.PathOf("run");
        HcfProcess.Run("export", folder, "--to", _study.Scratch.PathOf("samples.csv")).WasRefused("run.db does not exist");
        _study.Run("run", "--epochs", "1").Succeeded();

        HcfProcess.Run("export", folder, "--to", Path.Combine(folder, "run.db")).WasRefused(".csv");
        HcfProcess.Run("export", folder, "--to", _study.Scratch.PathOf("nowhere/samples.csv")).WasRefused("no folder");
        HcfProcess.Run("inspect", folder, "--case", "2", "--epoch", "0").WasRefused("--case", "0 to 1");
    }
}
