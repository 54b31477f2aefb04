namespace Hcf.Cluster;

/// <summary>The files of a run's log, for those who write them and those who read them back.</summary>
internal static class LogNames
{
    public const string Present = "log.clef";

    /// <summary>What a file is renamed to when it is full.</summary>
    public static string OlderOf(string path) => Path.ChangeExtension(path, "old.clef");
}
