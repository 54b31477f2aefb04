using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Benchmarks;

/// <summary>Cuts one long run of the paper's microcell into many short ones, and takes the long one's differences as the truth.</summary>
internal sealed class IntervalsBenchmark : IBenchmark
{
    private const int Trials = 400, Epochs = 1000;
    private const string Architectures = "architectures=cf,hcf";

    public string Name => "intervals";

    public string Question => "How often the interval of HCF less CF holds the truth (target: 95%), and its width over the unpaired one's";

    public void Run()
    {
        using Scratch scratch = new();
        Measured.Hcf(["run", "paper-micro", "--set", Architectures, "--epochs", $"{Trials * Epochs}", "--out", scratch.PathOf("long")]);
        using var whole = RunReader.Open(scratch.PathOf("long"));

        // Under another seed's name, each trial has the epochs of the next.
        using RunStore trials = Cut(whole, scratch.PathOf("trials"), seed: 1), others = Cut(whole, scratch.PathOf("others"), seed: 2);
        ILookup<string, (Comparison Paired, Comparison Unpaired)> found = Enumerable.Range(0, Trials)
            .SelectMany(trial => Resample(trials, (2 * trial) + 1).Zip(Resample(trials, 2 * trial), Resample(others, 2 * trial)))
            .ToLookup(each => each.First.Summary.Scheme.Name,
                each => (Comparison.Of(each.First, each.Second), Comparison.Of(each.First, each.Third)));

        Console.WriteLine($"{"scheme",-31}{"measure",-11}{"paired",8}{"unpaired",10}{"width",7}");
        foreach (Comparison truth in RunSummary.Of(whole, default).Comparisons)
        {
            foreach ((int at, Difference measure) in truth.Differences[..3].Index())
            {
                string scheme = truth.Subject.Scheme.Name;
                Interval[] paired = [.. found[scheme].Select(each => each.Paired.Differences[at].Interval!)];
                Interval[] unpaired = [.. found[scheme].Select(each => each.Unpaired.Differences[at].Interval!)];
                double Held(Interval[] all) => all.Average(each => each.Low <= measure.Delta && measure.Delta <= each.High ? 100 : 0);
                static double Width(Interval[] all) => all.Average(each => each.High - each.Low);
                Console.WriteLine(
                    $"{scheme,-31}{measure.Measure,-11}{Held(paired),7:f1}%{Held(unpaired),9:f1}%{Width(paired) / Width(unpaired),7:f2}");
            }
        }
    }

    private static Resampled[] Resample(RunStore store, int @case) =>
        Resampled.Of(store.Reader, CaseSummary.Of(store.Reader, store.Reader.Cases[@case], default).Schemes, default);

    private static RunStore Cut(RunReader whole, string folder, int seed)
    {
        Study study = StudyLoader.Load("paper-micro", [Architectures, $"seed={seed}", $"sweep.cost.site={{from=1,to={Trials},step=1}}"]);
        var store = RunStore.Open(folder, study, "benchmark", default);
        foreach (StoredPart part in store.Reader.Parts)
        {
            (List<double> rows, int first) = ([], ((part.Number / 2) + seed - 1) % Trials * Epochs);
            whole.Scan(whole.Parts[part.Number % 2], new EpochRange(first, first + Epochs), (_, row) => rows.AddRange(row), default);
            store.Append([new EpochRows(part.Index, 0, [.. rows])]);
        }

        return store;
    }
}
