using System.Text;
using Hcf.Cli.Logging;
using Hcf.Cluster;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Submitting;

/// <summary>Brings a run from a pool into a local store. The store keeps what it has, and gains what a run of its own would gain.</summary>
internal static class RunDownload
{
    private const string DraftFolder = ".hcf-fetch";

    /// <summary>Returns how the run ended, or null if someone has started it again.</summary>
    public static async Task<PoolTicket?> FetchAsync(PoolClient pool, string run, RunStore store, string folder, CancellationToken cancel)
    {
        await using PoolChannel channel = await pool.SendAsync(new PoolRequest(PoolAction.Fetch) { Run = run }, cancel);
        PoolReply reply = await pool.ReplyAsync(channel);
        if (reply.Ended is null)
        {
            return null;
        }

        store.CheckFolder();
        string draft = Path.Combine(folder, DraftFolder);
        Remove(draft);
        Directory.CreateDirectory(draft);
        try
        {
            foreach (string name in FetchedFiles.Names.Where(reply.Files.ContainsKey))
            {
                await using FileStream file = File.Create(Path.Combine(draft, name));
                await channel.ReadBytesAsync(file, reply.Files[name]);
            }

            using (var source = RunReader.Open(draft, asOwner: true))
            {
                EpochImport.Fill(store, source, cancel);
            }

            TakeLogAndHistory(draft, folder);
            return reply.Ended;
        }
        catch (BadInputException) when (reply.Ended.Failure is not null)
        {
            // The pool's store is missing or damaged, and the run's failure says why.
            return reply.Ended;
        }
        finally
        {
            Remove(draft);
        }
    }

    private static void Remove(string draft)
    {
        if (Directory.Exists(draft))
        {
            Directory.Delete(draft, recursive: true);
        }
    }

    /// <summary>The local log gains the pool's lines that it does not have yet.</summary>
    private static void TakeLogAndHistory(string draft, string folder)
    {
        static IEnumerable<string> LinesIn(string place) => new[] { LogNames.OlderOf(LogNames.Present), LogNames.Present }
            .Select(name => Path.Combine(place, name)).Where(File.Exists).SelectMany(File.ReadLines);
        string[] added = [.. LinesIn(draft).Except(LinesIn(folder))];
        using (LogFile log = new(Path.Combine(folder, LogNames.Present), Serilog.Core.Logger.None))
        {
            Array.ForEach(added, line => log.Append(Encoding.UTF8.GetBytes(line + "\n")));
        }

        if (File.Exists(Path.Combine(draft, LogNames.History)))
        {
            File.Move(Path.Combine(draft, LogNames.History), Path.Combine(folder, LogNames.History), overwrite: true);
        }
    }
}
