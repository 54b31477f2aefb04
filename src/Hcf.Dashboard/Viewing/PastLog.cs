using Hcf.Cluster;
using Hcf.Studies;
using Serilog.Formatting.Compact.Reader;

namespace Hcf.Dashboard;

internal static class PastLog
{
    /// <param name="warnings">Receives a warning for anything that cannot be read. For example, a crash can truncate a line.</param>
    public static LogTail Read(string folder, List<string> warnings)
    {
        LogTail tail = new();
        foreach (string name in new[] { LogNames.OlderOf(LogNames.Present), LogNames.Present })
        {
            try
            {
                if (new FileInfo(Path.Combine(folder, name)) is { Exists: true } file && Read(file, tail) is > 0 and int unread)
                {
                    warnings.Add($"{Wording.Count(unread, "line")} of {name} cannot be read.");
                }
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                warnings.Add($"{name} cannot be read: {failure.Message}");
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
                // The reader passes on any exception of its JSON library and its conversions.
                unread++;
            }
        }

        return unread;
    }
}
