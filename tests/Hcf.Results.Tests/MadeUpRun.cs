using Hcf.Studies;

namespace Hcf.Results.Tests;

/// <summary>A run's folder whose results a test makes up.</summary>
internal sealed class MadeUpRun : IDisposable
{
    private readonly Scratch _scratch = new();

    public string Folder => _scratch.PathOf("run");

    public string Database => Path.Combine(Folder, "run.db");

    /// <summary>One case with two users and one scheme, unless the changes say otherwise.</summary>
    public static Study Study(params string[] sets) => StudyLoader.Load(
        "paper-micro", ["architectures=['hcf']", "schemes=['downlink/mr/equal']", "network.users=2", "epochs=100", .. sets]);

    /// <summary>A scheme whose rows start with its users' SE.</summary>
    public static StoredScheme Source(int users) =>
        new StoredCase([new StoredPart(0, 0, Study($"network.users={users}", "schemes=uplink/mr/full").Cases[0], 100)], []).Schemes[0];

    /// <summary>Rows whose values come from a function. By default, each value encodes its epoch, its slot and the case's radius.</summary>
    public static EpochRows Rows(StoredPart @case, int first, int end, Func<int, int, double>? value = null)
    {
        int width = @case.Layout.Width;
        value ??= (epoch, slot) => epoch + (slot / 64.0) + (1000 * @case.Case.Scenario.RadiusM);
        return new EpochRows(
            @case.Index, first, [.. Enumerable.Range(0, (end - first) * width).Select(i => value(first + (i / width), i % width))]);
    }

    public RunStore Open(params string[] sets) => RunStore.Open(Folder, Study(sets), "test", default);

    /// <summary>Runs a study to its end.</summary>
    public MadeUpRun Fill(params string[] sets)
    {
        using RunStore store = Open(sets);
        store.Append(store.Scope.Requested.Select(@case => Rows(@case, 0, @case.Epochs)));
        return this;
    }

    public string[] Export() => Written((run, path) => SampleCsv.WriteSe(run, path, places: false, default));

    public string[] Written(Action<RunReader, string> write)
    {
        using var run = RunReader.Open(Folder);
        write(run, _scratch.PathOf("written.csv"));
        return File.ReadAllLines(_scratch.PathOf("written.csv"));
    }

    public void Dispose() => _scratch.Dispose();
}
