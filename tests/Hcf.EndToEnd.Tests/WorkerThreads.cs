using System.Globalization;

namespace Hcf.EndToEnd.Tests;

/// <summary>Keeps a run that never ends from taking the cores that other tests need.</summary>
internal static class WorkerThreads
{
    /// <summary>Linux keeps only the first 15 characters of a thread's name.</summary>
    private const string Name = "hcf.worker-thre";

    /// <summary>Lowers the priority of the threads that compute epochs, in a process and in all its descendants.</summary>
    /// <remarks>
    /// These threads go on computing, at about a tenth of their share of a busy machine. The threads that send heartbeats and store epochs
    /// go before them. Other systems than Linux have no priority for each thread, so there nothing changes.
    /// </remarks>
    public static void LowerPriority(int processId)
    {
        if (!OperatingSystem.IsLinux())
        {
            return;
        }

        ILookup<string?, string> children = Folders("/proc").Where(id => id.All(char.IsDigit)).ToLookup(ParentOf);
        IEnumerable<string> Family(string id) => children[id].SelectMany(Family).Prepend(id);
        foreach (string id in Family(processId.ToString(CultureInfo.InvariantCulture)))
        {
            string[] threads = [.. Folders($"/proc/{id}/task").Where(thread => Read($"/proc/{id}/task/{thread}/comm")?.TrimEnd() == Name)];
            if (threads.Length == 0)
            {
                continue;
            }

            // A failure of either command only makes the tests slower.
            Hosts.Succeeds(["renice", "-n", "10", "-p", .. threads]);

            // Slurm starts each task in a session of its own. Linux may then give that task as large a share as all the tests together.
            if (Read($"/proc/{id}/autogroup") != Read("/proc/self/autogroup"))
            {
                Hosts.Succeeds("sh", "-c", "echo 10 >\"$0\"", $"/proc/{id}/autogroup");
            }
        }
    }

    /// <summary>The file holds the process's name in brackets, then its state, and then its parent.</summary>
    private static string? ParentOf(string id) => Read($"/proc/{id}/stat")?.Split(')')[^1].Split(' ').ElementAtOrDefault(2);

    private static string[] Folders(string path) =>
        UnlessEnded(() => Array.ConvertAll(Directory.GetDirectories(path), folder => Path.GetFileName(folder))) ?? [];

    private static string? Read(string path) => UnlessEnded(() => File.ReadAllText(path));

    /// <summary>A process can end while its files are read.</summary>
    private static T? UnlessEnded<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (Exception ended) when (ended is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
