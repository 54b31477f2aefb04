namespace Hcf.EndToEnd.Tests;

/// <summary>One case and one scheme, run in a single process as far as any test needs.</summary>
public sealed class UndisturbedRun : IDisposable
{
    private const int Users = 4;

    private readonly SmallStudy _study = new();
    private string[] _lines = [];

    /// <summary>Changes to the small study that make its epochs slow and its samples few.</summary>
    public static string[] Study { get; } =
        ["--set", "architectures=['hcf']", "--set", "schemes=['uplink/mr/full']", "--set", "network.antennas=512", "--set", "blocks=50"];

    /// <summary>The export of so many epochs.</summary>
    public string Samples(int epochs)
    {
        int count = 1 + (Users * epochs);
        if (_lines.Length < count)
        {
            _study.Run("run", [.. Study, "--epochs", $"{epochs}"]).Succeeded();
            _lines = _study.Export("run").TrimEnd('\n').Split('\n');
        }

        return string.Concat(_lines.Take(count).Select(line => line + "\n"));
    }

    public void Dispose() => _study.Dispose();
}
