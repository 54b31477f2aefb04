namespace Hcf.Cluster;

internal static class LogNames
{
    public const string Present = "log.clef", History = "history.json";

    /// <summary>The new name of a log file that is full.</summary>
    public static string OlderOf(string path) => Path.ChangeExtension(path, "old.clef");
}
