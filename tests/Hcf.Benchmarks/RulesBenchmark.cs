namespace Hcf.Benchmarks;

/// <summary>hcf waits for its interpreters, so the CPU time of a command includes theirs. Python needs NumPy; see HCF_PYTHON.</summary>
internal sealed class RulesBenchmark : IBenchmark
{
    private const int Lines = 1000, Calls = 10, Drops = 20_000;

    private const string Code = """
        import numpy as np

        def power(gain_db, serves):
            strength = (serves * 10 ** (gain_db / 10)).sum(axis=1) ** -0.5
            return strength / strength.max()

        def mmse(estimates, error, wanted):
            h = estimates
            return np.linalg.solve(h @ h.conj().swapaxes(1, 2) + error + np.eye(len(error)), h[..., wanted])
        """;

    public string Name => "rules";

    public string Question => "What an own rule in Python costs, and what it costs to move drops out and decisions in";

    public void Run()
    {
        using Scratch scratch = new();
        string file = scratch.Write("rules.py", Code);
        Console.WriteLine($"{"CPU time of an epoch",-28}{"built-in ms",12}{"Python ms",12}{"ratio",8}");
        Compare(file, "power", ("uplink/mmse/fractional", 30_000), ("uplink/mmse/mine", 20_000));
        Compare(file, "mmse", ("uplink/mmse/full", 30_000), ("uplink/mine/full", 3000));

        string run = scratch.PathOf("micro");
        Measured.Hcf("run", "micro", "--set", "architectures=hcf", "--epochs", $"{Drops}", "--out", run);
        Evaluate(scratch, run);
        Export("micro, 8 users and 25 sites", run, scratch);

        run = scratch.PathOf("square");
        string[] sets = ["--set", "architectures=cf", "--set", "schemes=uplink/mr/fractional", "--set", "blocks=1"];
        Measured.Hcf(["run", "square", .. sets, "--epochs", $"{Drops}", "--out", run]);
        Export("square, 40 users and 100 sites", run, scratch);
    }

    /// <summary>The time of a run with one epoch is subtracted, because the start would hide the cost of the faster scheme.</summary>
    private static void Compare(string file, string function, (string Scheme, int Epochs) builtIn, (string Scheme, int Epochs) own)
    {
        double EpochMs((string Scheme, int Epochs) of)
        {
            string[] study =
            [
                "micro", "--set", "architectures=hcf", "--set", $"schemes={of.Scheme}", "--set", $"rules.mine.file={file}",
                "--set", $"rules.mine.function={function}",
            ];
            return 1e3 * (Measured.Run(study, of.Epochs + 1).CpuSeconds - Measured.Run(study, 1).CpuSeconds) / of.Epochs;
        }

        (double BuiltIn, double Own)[] rounds = [.. Enumerable.Range(0, Measured.Rounds).Select(_ => (EpochMs(builtIn), EpochMs(own)))];
        double builtInMs = rounds.Min(round => round.BuiltIn);
        double ownMs = rounds.Min(round => round.Own);
        Console.WriteLine($"{function,-28}{builtInMs,12:f3}{ownMs,12:f3}{ownMs / builtInMs,8:f2}");
    }

    private static void Evaluate(Scratch scratch, string run)
    {
        string lines = Measured.Hcf("inspect", run, "--case", "0", "--epoch", $"0-{Lines - 1}").Output;
        string all = scratch.Write("all.json", lines);
        double together = Enumerable.Range(0, Measured.Rounds).Min(_ => Measured.Hcf("eval", all).CpuSeconds);
        double one = lines.Split('\n').Take(Calls).Average(line => Measured.Hcf("eval", scratch.Write("one.json", line)).CpuSeconds);
        Console.WriteLine($"\neval: {Lines} lines take {together:f2} s, and one line alone {one:f2} s: 1/{Lines * one / together:f0}\n");
    }

    private static void Export(string name, string run, Scratch scratch)
    {
        foreach (string format in (string[])["npz", "mat"])
        {
            string file = scratch.PathOf($"drops.{format}");
            Measured export = Measured.Hcf("export", run, "--drops", "--to", file);
            Console.WriteLine(
                $"{Drops} drops of {name,-31} .{format} {new FileInfo(file).Length / 1e6,5:f0} MB, in {export.WallSeconds,4:f1} s, "
                + $"with {export.PeakMb,4:f0} MB of memory");
            string load = format == "npz" ? "import numpy; a = numpy.load" : "import scipy.io; a = scipy.io.loadmat";
            string python = Environment.GetEnvironmentVariable("HCF_PYTHON") ?? "python3";
            Measured.Of(new(python, ["-c", $"import sys; {load}(sys.argv[1]); assert len(a['gain_db']) == {Drops}", file])).Succeeded();
            File.Delete(file);
        }
    }
}
