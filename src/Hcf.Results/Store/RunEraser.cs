using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>Locks a run folder and removes stored epochs. It uses one transaction, so a killed process removes all or none.</summary>
/// <remarks>Forgotten schemes remain as a part without epochs until the next run, so that no case changes its number.</remarks>
internal sealed class RunEraser : IDisposable
{
    private readonly RunLock _lock;
    private readonly string _path;

    private RunEraser(RunLock folderLock, string path, RunContents contents)
    {
        _lock = folderLock;
        _path = path;
        Contents = contents;
    }

    /// <summary>What the folder held when it was opened.</summary>
    public RunContents Contents { get; }

    /// <param name="waiting">Receives a message if the command must wait for the folder's previous owner.</param>
    /// <exception cref="BadInputException">The folder is unwritable, in use or damaged.</exception>
    public static RunEraser Open(string folder, Action<string> waiting, CancellationToken cancel)
    {
        string path = Path.Combine(folder, RunFormat.FileName);
        RunDatabase.RequireFile(path);
        var folderLock = RunLock.Take(folder, waiting, "", cancel);
        try
        {
            using var stored = RunReader.Open(folder);
            return new RunEraser(folderLock, path, stored.Contents);
        }
        catch
        {
            folderLock.Dispose();
            throw;
        }
    }

    /// <param name="schemes">The schemes to remove, taken from <see cref="Contents"/>.</param>
    public void Forget(IReadOnlyCollection<StoredScheme> schemes, CancellationToken cancel)
    {
        if (!_lock.Claim.IsHeld)
        {
            throw new IOException($"{Path.GetDirectoryName(_path)} was deleted, moved or taken over by a run. Nothing was removed.");
        }

        ILookup<StoredPart, Scheme> forgotten = schemes.ToLookup(each => each.Part, each => each.Scheme);
        using var database = RunDatabase.OpenToWrite(_path, isolated: _lock.Claim.IsShared);
        using RunReader reader = new(database, Contents);
        database.Write(() =>
        {
            List<StoredPart> parts = [];
            int nextId = Contents.Parts.Max(part => part.Id) + 1;
            foreach (StoredPart part in Contents.Parts)
            {
                if (!forgotten.Contains(part))
                {
                    parts.Add(part);
                    continue;
                }

                if (part.Case.Schemes.Except(forgotten[part]).ToArray() is { Length: > 0 } staying)
                {
                    parts.Add(Copy(part, staying, nextId++, reader, database, cancel));
                }

                parts.Add(Emptied(part, [.. forgotten[part]]));
                database.Execute("DELETE FROM ranges WHERE case_id = ?1", part.Id);
            }

            // A design's verdict depends on all its schemes, so the plan must test the design again.
            HashSet<int> unjudged = [.. schemes.Where(IsPlanned).Select(each => each.Part.Number)];
            foreach (StoredPart part in parts.Where(part => part is { IsRequested: true, Stop: > 0 } && unjudged.Contains(part.Number)))
            {
                part.Stop = null;
            }

            string toml = StudyText.WithoutWarning(Contents.Toml, RunContents.SurplusWarningStart);
            (Contents with { Toml = toml, Parts = parts }).Write(database);
        });
    }

    public void Dispose() => _lock.Dispose();

    /// <summary>Stores some of a part's schemes as a new part.</summary>
    private StoredPart Copy(StoredPart part, Scheme[] schemes, int id, RunReader reader, RunDatabase database, CancellationToken cancel)
    {
        bool isRequested =
            part.IsRequested && (Contents.Schemes.Length == 0 || schemes.Any(scheme => Contents.Schemes.Contains(scheme.Name)));
        Case fewer = part.Case with { Schemes = schemes };
        StoredPart copy = new(id, part.Number, fewer, part.Epochs, part.Layout.Narrowed(fewer))
        {
            Stored = part.Stored,
            Stop = part.Stop,
            Protected = part.Protected,
        };
        foreach ((EpochRange range, double[] rows) in RowCopy.Find(copy.Layout, reader, [part])!.Read(EpochRange.All, cancel))
        {
            database.InsertRange(id, range, rows);
        }

        return isRequested ? copy : copy.AsUnrequested(copy.Number, copy.Case);
    }

    /// <summary>An empty part for the forgotten schemes. Its epochs count as missing only if a plan needs them.</summary>
    private StoredPart Emptied(StoredPart part, Scheme[] schemes)
    {
        bool isNeeded = part.Schemes.Any(each => schemes.Contains(each.Scheme) && IsPlanned(each));
        return new(part.Id, part.Number, part.Case with { Schemes = schemes }, isNeeded ? part.Epochs : 0)
        {
            Stop = isNeeded ? part.Stop : null,
        };
    }

    private bool IsPlanned(StoredScheme each) =>
        Contents.Plan is not null && each.Part.IsRequested && Contents.Schemes.Contains(each.Scheme.Name);
}
