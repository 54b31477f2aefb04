namespace Hcf.EndToEnd.Tests;

public sealed class ReportCommandTests : IDisposable
{
    private readonly SmallStudy _study = new();

    public void Dispose() => _study.Dispose();

    [Fact]
    public void A_run_in_progress_is_reported_as_unfinished()
    {
        using HcfProcess run = _study.StartEndless("run");

        Finished report = HcfProcess.Run("report", _study.Scratch.PathOf("run")).Succeeded();

        Assert.Contains("The run is unfinished", report.Error, StringComparison.Ordinal);
        Assert.Contains("The run is unfinished", File.ReadAllText(report.Output.TrimEnd()), StringComparison.Ordinal);
        Assert.Contains("Per-user SE", _study.Read("run/figures/se-cdf-uplink-mr.svg"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_swept_file_name_that_looks_like_a_formula_or_a_tag_stays_text()
    {
        _study.Scratch.Write("=1+1", "x_m,y_m\n1,2\n3,4\n5,6\n7,8\n");
        _study.Scratch.Write("<script>", "x_m,y_m\n9,2\n3,4\n5,6\n7,8\n");
        string[] command = _study.Command("run", "--epochs", "1", "--set", "sweep.area.users_file=['=1+1', '<script>']");

        HcfProcess.Run(command, _study.Scratch.Folder).Succeeded();

        Assert.All(
            new[] { _study.Read("run/summary.csv"), _study.Read("run/fronthaul.csv"), _study.Export("run") },
            csv => Assert.Equal(["'=1+1", "<script>"], SmallStudy.Table(csv).Select(row => row["area.users_file"]).Distinct()));
        Assert.Contains("area.users_file = &lt;script&gt;", _study.Read("run/report.html"), StringComparison.Ordinal);
        Assert.DoesNotContain("<script", _study.Read("run/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_missing_foreign_newer_or_damaged_store_is_refused_and_its_folder_left_as_it_is()
    {
        _study.Run("sound", "--epochs", "2000").Succeeded();
        byte[] sound = File.ReadAllBytes(_study.Scratch.PathOf("sound/run.db"));

        double sample = SmallStudy.Number(SmallStudy.Table(_study.Export("sound")).First(row => row["scheme"] == "uplink/mr/full")["se"]);

        // SQLite's header has the user's version at byte 60 and the application's id at 68. A page may hold stale copies of a sample.
        int[] ofSample = [.. Enumerable.Range(0, sound.Length - 8).Where(at => BitConverter.ToDouble(sound, at) == sample)];
        (int[] Bytes, string Verdict, string Export)[] faults =
            [([], "run.db", "s.csv"), ([68], "not", "s.csv"), ([60], "newer", "s.mat"), (ofSample, "damaged", "s.parquet")];
        foreach ((int[] bytes, string verdict, string export) in faults)
        {
            string folder = Directory.CreateDirectory(_study.Scratch.PathOf($"run{bytes.Sum()}")).FullName;
            if (bytes.Length > 0)
            {
                byte[] changed = [.. sound];
                Array.ForEach(bytes, at => changed[at] ^= 1);
                File.WriteAllBytes(Path.Combine(folder, "run.db"), changed);
            }

            Dictionary<string, byte[]> before = SmallStudy.Contents(folder);

            HcfProcess.Run("report", folder).WasRefused(verdict);
            HcfProcess.Run("export", folder, "--to", Path.Combine(folder, export)).WasRefused(verdict);

            Assert.Equal(before, SmallStudy.Contents(folder));
            Assert.Empty(Directory.GetDirectories(folder));
        }
    }
}
