using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cluster;

/// <summary>The pool.json of a run's folder. These files are the pool's queue, so every later build must be able to read them.</summary>
/// <param name="Goal">The <see cref="Offer.Goal"/> of the last submission.</param>
/// <param name="Progress">The run's last progress. If its state is not final, the pool resumes the run when it starts.</param>
internal sealed record PoolTicket(string Study, QueuePlace Place, string Goal, RunProgress Progress)
{
    public const string FileName = "pool.json";

    private const int MostMb = 64;

    /// <summary>How the run ended. It is null before the end, and after a <see cref="Failure"/>.</summary>
    public RunOutcome? Outcome { get; init; }

    /// <summary>Why the run could not go on, such as a full disk.</summary>
    public string? Failure { get; init; }

    /// <summary>Returns null if the folder has no ticket.</summary>
    /// <exception cref="BadInputException">The file cannot be read.</exception>
    public static PoolTicket? Read(string folder)
    {
        string path = Path.Combine(folder, FileName);
        try
        {
            return File.Exists(path) ? PoolJson.Read<PoolTicket>(UserText.ReadBytes(path, "file of a pool", MostMb)) : null;
        }
        catch (InvalidDataException damage)
        {
            throw new BadInputException($"{path} is damaged.", damage);
        }
    }

    public void Write(string folder) => AtomicFile.Write(Path.Combine(folder, FileName), file => file.Write(PoolJson.Write(this)));

    public ListedRun Listed(string run) => new(run, Study, Place.Owner, Place.Priority, Progress);
}
