using Hcf.Studies;

namespace Hcf.Results.Tests;

public sealed class ExtendingTests : IDisposable
{
    private readonly MadeUpRun _run = new();

    public void Dispose() => _run.Dispose();

    [Theory]
    [InlineData("epochs=130", 30)]
    [InlineData("architectures=['cf','hcf']", 100)]
    [InlineData("sweep.area.radius_m=[250,500,750]", 200)]
    [InlineData("sweep.network.users=[4,2]", 100)]
    [InlineData("sweep.channel.path_loss=umi,inf-sh", 100)]
    [InlineData("sweep.channel.elevation_spread_deg=none,5", 100)]
    [InlineData("name=Another", 0)]
    public void A_larger_study_lacks_only_what_is_new_and_ends_as_a_fresh_run_would(string change, int missing)
    {
        using MadeUpRun fresh = new();
        using (RunStore store = _run.Fill().Open(change))
        {
            Assert.Equal(missing, store.Reader.Parts.Sum(@case => @case.MissingEpochs));
        }

        Assert.Equal(fresh.Fill(change).Export(), _run.Fill(change).Export());
    }

    [Theory]
    [InlineData("epochs=10")]
    [InlineData("architectures=['cf']")]
    [InlineData("area.radius_m=500")]
    public void A_smaller_study_keeps_and_shows_all_that_is_stored(string change)
    {
        string[] before = _run.Fill("architectures=['hcf','cf']", "sweep.area.radius_m=[250,500]").Export();

        Assert.Equal(before, _run.Fill(change).Export());
    }

    [Fact]
    public void Another_scheme_is_all_that_is_lacking_and_the_stored_ones_stay()
    {
        string[] before = _run.Fill().Export();
        using (RunStore store = _run.Open("schemes=uplink/mr/full", "epochs=130"))
        {
            Assert.Equal(
                [("downlink/mr/equal", 0), ("uplink/mr/full", 130)],
                store.Reader.Parts.Select(part => (part.Case.Schemes.Single().Name, part.MissingEpochs)));
            Assert.StartsWith(
                "The folder holds 1 scheme more than this study",
                RunWarnings.Before(store.Reader).Single(), StringComparison.Ordinal);
        }

        string[] after = _run.Fill("schemes=uplink/mr/full", "epochs=130").Export();

        Assert.Equal(before, after.Where(line => !line.Contains("uplink", StringComparison.Ordinal)));
        Assert.Equal(before.Length + 260, after.Length);
    }

    [Theory]
    [InlineData("schemes=downlink/mr/equal,uplink/mr/full", 0)]
    [InlineData("schemes=downlink/mr/equal,uplink/mr/full", 7)]
    [InlineData("sweep.network.users=2,3", 0)]
    [InlineData("sweep.network.users=2,3", 7)]
    public void After_a_mistake_with_millions_of_epochs_the_original_study_is_finished(string mistake, int stored)
    {
        string[] before = _run.Fill().Export();
        using (RunStore store = _run.Open(mistake, "epochs=10000000"))
        {
            store.Append([MadeUpRun.Rows(store.Reader.Parts[1], 0, stored)]);
        }

        using RunStore again = _run.Open();

        Assert.Empty(FolderWarnings.Unfinished(again.Reader));
        Assert.Equal(stored > 0 ? 1 : 0, FolderWarnings.Surplus(again.Scope.Contents).Count());
        Assert.Equal(stored == 0, before.SequenceEqual(_run.Export()));
    }

    [Fact]
    public void New_prices_hold_for_every_stored_case_and_need_no_epoch()
    {
        _run.Fill("architectures=hcf,cf");

        using RunStore store = _run.Open("cost.site=2", "cost.antenna=0", "cost.fibre_km=0");

        Assert.Equal(0, store.Reader.Parts.Sum(part => part.MissingEpochs));
        Assert.Equal([2 * 25, 2 * 32], CaseSummary.OfAll(store.Reader, default).Select(each => each.Fronthaul[0][Metrics.Cost]));
    }

    [Fact]
    public void The_square_presets_default_of_ten_pilots_is_not_confused_with_half_the_users()
    {
        string[] square = ["preset=square", "network.antennas=16"];
        _run.Fill([.. square, "sweep.network.users=[20]"]).Fill([.. square, "sweep.network.users=[4]"]);

        Assert.Contains(
            "radio.pilot_length is 10 in the folder and 3 in this study",
            Assert.Throws<BadInputException>(() => _run.Open([.. square, "sweep.network.users=[6]", "radio.pilot_length=3"])).Message,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(30, true)]
    [InlineData(1500, false)]
    public void A_folder_that_holds_unpadded_short_frames_is_extended_only_with_such_epochs_and_says_so(int mtu, bool isShort)
    {
        Study study = MadeUpRun.Study($"fronthaul.mtu={mtu}");
        using (var store = RunStore.Open(
            _run.Folder, study with { Cases = [OlderStudies.WithoutCorrections(study.Cases[0])] }, "test", default))
        {
            store.Append([MadeUpRun.Rows(store.Reader.Parts[0], 0, 1)]);
        }

        _run.Fill($"fronthaul.mtu={mtu}", "architectures=hcf,cf");

        using var run = RunReader.Open(_run.Folder);
        Assert.Equal([!isShort, !isShort], run.Parts.Select(@case => @case.Case.Fronthaul.PadsFrames));
        Assert.Equal(isShort ? 1 : 0, RunWarnings.OfSamples(run).Count(text => text.Contains("did not pad", StringComparison.Ordinal)));
    }

    [Fact]
    public void Other_points_of_the_same_sweep_go_after_the_stored_ones()
    {
        string[] lines = _run.Fill("sweep.network.users=[4]").Fill("sweep.network.users=[2,8]", "architectures=['cf']").Export();

        Assert.Equal(
            ["case,architecture,network.users", "0,hcf,4", "1,cf,2", "2,cf,8"],
            lines.Select(line => string.Join(',', line.Split(',')[..3])).Distinct());
    }

    [Theory]
    [InlineData("seed is 1 in the folder and 2 in this study", "seed=2")]
    [InlineData("network.users is 2 in the folder and 3 in this study", "network.users=3")]
    [InlineData("area.radius_m", "preset=macro")]
    [InlineData("in the folder and 8 in this study", "fronthaul.bits=8")]
    [InlineData("area.radius_m", "area.radius_m=300", "architectures=['cf']")]
    [InlineData("channel.shadowing_db", "channel.shadowing_db=9", "sweep.area.radius_m=[100,200]")]
    [InlineData("seed", "seed=2", "sweep.preset=['macro']")]
    public void A_different_setting_is_refused_by_its_key_and_changes_nothing(string mention, params string[] changes)
    {
        byte[] before = File.ReadAllBytes(_run.Fill().Database);

        Assert.Contains(mention, Assert.Throws<BadInputException>(() => _run.Open(changes)).Message, StringComparison.Ordinal);
        Assert.Equal(before, File.ReadAllBytes(_run.Database));
    }
}
