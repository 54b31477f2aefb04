using Hcf.Cluster;
using Hcf.Studies;
using Serilog.Formatting.Compact.Reader;

namespace Hcf.Dashboard;

/// <summary>Reads a run's log back from its folder.</summary>
internal static class PastLog
{
    /// <param name="doubts">Is given what could not be read. A crash can cut a line short.</param>
    public static LogTail Read(string folder, List<string> doubts)
    {
        LogTail tail = new();
        foreach (string name in new[] { LogNames.OlderOf(LogNames.Present), LogNames.Present })
        {
            try
            {
                if (new FileInfo(Path.Combine(folder, name)) is { Exists: true } file && Read(file, tail) is > 0 and int unread)
                {
                    doubts.Add($"{Wording.Count(unread, "line")} of {name} cannot be read.");
                }
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                doubts.Add($"{name} cannot be read: {failure.Message}");
            }
        }

        return tail;
    }

    private static int Read(FileInfo file, LogTail tail)
    {
        using StreamReader lines = new(OwnFile.Open(file));
        int unread = 0;
        while (lines.ReadLine() is { } line)
        {
            try
            {
                tail.Emit(LogEventReader.ReadFromString(line));
            }
            catch (Exception damage) when (damage is not OutOfMemoryException)
            {
                // The reader passes on whatever its JSON library and its conversions throw.
                unread++;
            }
        }

        return unread;
    }
}
