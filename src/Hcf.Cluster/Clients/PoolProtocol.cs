using Hcf.Results;

namespace Hcf.Cluster;

// The messages between a client and a pool. A client is not a member of the cluster. It opens one connection to the pool's port for each
// request, and both sides write JSON, so that builds that differ can still list and cancel runs.

internal enum PoolAction
{
    /// <summary>
    /// If the reply has <see cref="PoolReply.WantsStudy"/>, the client sends the study. The pool replies with the missing epochs, the
    /// client sends those that it has, and the pool replies with the run.
    /// </summary>
    Submit,

    /// <summary>The pool replies a few times per second, until the run has ended.</summary>
    Watch,

    /// <summary>If the run has ended, the pool replies with the sizes of its files, and then sends them.</summary>
    Fetch,
    List,

    /// <summary>The pool replies when the run has ended.</summary>
    Cancel,
}

/// <summary>What a pool must know about a study before the client sends it.</summary>
/// <param name="Priority">Null keeps the priority of a run that the pool already has.</param>
/// <param name="Cases">A hash of the cases. Studies with the same owner, name and cases share a run.</param>
/// <param name="Goal">The epochs, the precision or the target in words. A run has one goal at a time.</param>
internal sealed record Offer(string Owner, int? Priority, string Study, string Cases, bool IsPlan, string Goal, bool NeedsCode, long Bytes)
{
    public const int MostPriority = 100;
}

internal sealed record PoolRequest(PoolAction Action)
{
    public NodeBuild Build { get; init; } = NodeBuild.Current;

    public string Run { get; init; } = "";

    public Offer? Offer { get; init; }
}

/// <summary>The epochs that a part of a pool's run lacks. The part has the columns of a new part.</summary>
internal sealed record MissingEpochs(int Part, int Case, string[] Schemes, EpochRange[] Ranges);

/// <summary>The files of a run that a client fetches. It writes the tables and the report itself.</summary>
internal static class FetchedFiles
{
    public static IReadOnlyList<string> Names { get; } =
    [
        RunFormat.FileName, StoreFiles.LogOf(RunFormat.FileName), LogNames.OlderOf(LogNames.Present), LogNames.Present, LogNames.History,
    ];
}

internal sealed record PoolReply
{
    /// <summary>Why the pool refuses the request. The connection then ends.</summary>
    public string? Refusal { get; init; }

    /// <summary>Why the pool could not carry out a valid request. The connection then ends.</summary>
    public string? Failure { get; init; }

    public ListedRun[] Runs { get; init; } = [];

    public bool WantsStudy { get; init; }

    public MissingEpochs[] Missing { get; init; } = [];

    /// <summary>The run's new warnings and errors, as lines of log.clef.</summary>
    public string[] Events { get; init; } = [];

    /// <summary>The last state of a run that has ended.</summary>
    public PoolTicket? Ended { get; init; }

    /// <summary>The length of each file that follows.</summary>
    public Dictionary<string, long> Files { get; init; } = [];
}
