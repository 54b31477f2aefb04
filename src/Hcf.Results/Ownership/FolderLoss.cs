namespace Hcf.Results;

/// <summary>Finds out how a run lost its folder or files, and tells the user what happened to the stored epochs.</summary>
internal static class FolderLoss
{
    /// <summary>The time to wait for a deletion or move that is still in progress.</summary>
    private static readonly TimeSpan SettleTime = TimeSpan.FromMilliseconds(500);

    /// <param name="folder">The folder's path as the user gave it.</param>
    /// <param name="path">The folder's original full path.</param>
    public static string Explain(string folder, string path, FolderClaim claim, RunDatabase database)
    {
        Thread.Sleep(SettleTime);
        const string Stops = "while this run was writing to it, so the run has stopped.";
        string store = Path.Combine(folder, RunFormat.FileName);
        if (claim.IsHeld)
        {
            return database.HasMoved
                ? $"{store} was deleted, moved or replaced {Stops} Its epochs are not saved there. If it was moved, put it back to resume."
                : $"{store}-wal was deleted {Stops} The same command resumes from what {RunFormat.FileName} holds.";
        }

        if (claim.CurrentFolder is { } moved && File.Exists(Path.Combine(moved, RunFormat.FileName)))
        {
            return $"{folder} was moved to {moved} {Stops} The epochs stored so far are there. To resume, give that folder to --out.";
        }

        return Owner.Of(path) is { } other
                ? $"{folder} now belongs to another run, {other}, so this one has stopped. Its latest epochs are not saved."
            : !database.HasMoved
                ? $"The file that marks {folder} as this run's was deleted, so the run has stopped. The same command resumes it."
            : File.Exists(Path.Combine(path, RunFormat.FileName))
                ? $"{folder} was replaced or taken over by another run {Stops} Its latest epochs are not saved."
            : $"{folder} was deleted or moved {Stops} Nothing is saved there: if it was deleted, its epochs are lost. "
                + "If it was moved, give its new path to --out to resume.";
    }
}
