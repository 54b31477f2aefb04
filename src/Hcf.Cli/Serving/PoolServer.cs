using Hcf.Cluster;
using Hcf.Dashboard;
using Hcf.Results;
using Hcf.Studies;
using Serilog;

namespace Hcf.Cli.Serving;

/// <summary>Answers the requests of a pool's clients. Whatever a client sends, only its own request fails.</summary>
internal sealed class PoolServer(Pool pool, NodeSettings settings, ILogger log, CancellationToken stop)
{
    private const int LongestRequest = 100_000;

    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(250);

    private readonly NameLocks _locks = new();

    /// <summary>Refuses a study that the pool may not or cannot give to its workers.</summary>
    public void Check(RunRequest request)
    {
        pool.Limits.CheckCode(request.Cases.Any(@case => @case.RuleUses.Any()));
        settings.RequireRoomForRules(request.Cases);
    }

    public async Task ServeAsync(Stream stream)
    {
        PoolChannel channel = new(stream, "The client", LongestRequest, stop);
        try
        {
            if (await TryAnswerAsync(channel) is { } trouble)
            {
                await channel.WriteAsync(trouble);
            }
        }
        catch (Exception gone) when (gone is PoolConnectionException or OperationCanceledException || stop.IsCancellationRequested)
        {
            // The client has left, or the pool stops. Neither changes a run.
        }
    }

    private static void RequireSameBuild(PoolRequest request)
    {
        if (request.Build.Model != NodeBuild.Current.Model)
        {
            throw new BadInputException(
                $"its build would give different numbers. It has {NodeBuild.Current}, and this client has {request.Build}. "
                + "Install the same hcf on both.");
        }
    }

    private static MissingEpochs[] MissingIn(RunStore store) =>
    [
        .. from part in store.Scope.Requested
           where part.Layout.Columns.SequenceEqual(new EpochLayout(part.Case).Columns)
           let schemes = part.Case.Schemes.Select(scheme => scheme.Name)
           select new MissingEpochs(part.Index, part.Number, [.. schemes], [.. part.Stored.Missing(new(0, part.Epochs))]),
    ];

    private static bool Fits(EpochRows rows, StoredPart? part) =>
        part is not null && rows.Rows.Length is > 0 and int length && length % part.Layout.Width == 0
        && rows.First >= 0 && rows.First <= part.Epochs - (length / part.Layout.Width)
        && RowCheck.FirstFault(part.Layout, length / part.Layout.Width, rows.Rows) is null;

    /// <summary>Returns the reply that says why the request was refused or has failed, or null.</summary>
    private async Task<PoolReply?> TryAnswerAsync(PoolChannel channel)
    {
        try
        {
            PoolRequest request = await channel.ReadAsync<PoolRequest>();
            await (request.Action switch
            {
                PoolAction.Submit => SubmitAsync(channel, request),
                PoolAction.Watch => WatchAsync(channel, request.Run),
                PoolAction.Fetch => _locks.WithAsync(request.Run, () => FetchAsync(channel, request.Run), stop),
                PoolAction.Cancel => CancelAsync(channel, request.Run),
                _ => channel.WriteAsync(new PoolReply { Runs = pool.List() }),
            });
            return null;
        }
        catch (Exception refusal) when (refusal is BadInputException or InvalidDataException)
        {
            string reason = refusal is BadInputException ? refusal.Message : "it cannot read the request. Install the same hcf on both.";
            log.Warning("Refused a request: {Reason}", Wording.Printable(reason));
            return new PoolReply { Refusal = reason };
        }
        catch (Exception failure) when (
            failure is not (PoolConnectionException or OperationCanceledException) && !stop.IsCancellationRequested)
        {
            log.Error("A request has failed: {Reason}", Failures.Explain(failure));
            return new PoolReply { Failure = Failures.Explain(failure) };
        }
    }

    private Task SubmitAsync(PoolChannel channel, PoolRequest request)
    {
        Offer offer = request.Offer ?? throw new InvalidDataException();
        RequireSameBuild(request);
        pool.Limits.Check(offer);
        string name = Pool.NameOf(offer);
        return _locks.WithAsync(name, () => JoinOrStartAsync(channel, name, offer), stop);
    }

    private Task JoinOrStartAsync(PoolChannel channel, string name, Offer offer)
    {
        if (pool.FindLive(name) is { Run: var live })
        {
            if (live.Ticket.Goal != offer.Goal)
            {
                throw new BadInputException(
                    $"the run {name} of this study is under way for {live.Ticket.Goal}, and this command asks for {offer.Goal}. "
                    + "Wait for its end, or cancel it. The new command then uses its epochs.");
            }

            live.SetPriority(offer.Priority ?? live.Ticket.Place.Priority);
            return channel.WriteAsync(new PoolReply { Runs = [live.Listed()] });
        }

        PoolTicket? last = LastTicket(name);
        return last is { Progress.State: RunState.Finished } && last.Goal == offer.Goal
            ? channel.WriteAsync(new PoolReply { Runs = [last.Listed(name)] })
            : pool.WithPlaceAsync(() => ReceiveAsync(channel, name, offer, offer.Priority ?? last?.Place.Priority ?? 0));
    }

    private PoolTicket? LastTicket(string name)
    {
        try
        {
            return pool.FindEnded(name);
        }
        catch (BadInputException)
        {
            // The submission replaces a damaged ticket.
            return null;
        }
    }

    private async Task ReceiveAsync(PoolChannel channel, string name, Offer offer, int priority)
    {
        // The client opens its own folder first, which can take minutes.
        channel.Patience = TimeSpan.FromMinutes(10);
        await channel.WriteAsync(new PoolReply { WantsStudy = true });
        using MemoryStream received = new();
        await channel.ReadBytesAsync(received, offer.Bytes);
        byte[] study = received.ToArray();
        RunRequest request = Submission.Read(study);
        Check(request);

        var store = RunStore.Open(pool.FolderOf(name), request, Build.Name, stop);
        LiveRun live;
        try
        {
            await channel.WriteAsync(new PoolReply { Missing = MissingIn(store) });
            while (await channel.ReadRowsAsync() is { } rows)
            {
                store.Append([Fits(rows, store.Reader.Parts.ElementAtOrDefault(rows.Part)) ? rows : throw new InvalidDataException()]);
            }

            live = pool.Add(name, offer, priority, study, store);
        }
        catch
        {
            store.Dispose();
            throw;
        }

        await channel.WriteAsync(new PoolReply { Runs = [live.Run.Listed()] });
    }

    private async Task WatchAsync(PoolChannel channel, string name)
    {
        if (pool.FindLive(name) is not var (run, ended))
        {
            await channel.WriteAsync(new PoolReply { Ended = EndOf(name) });
            return;
        }

        for ((bool hasEnded, long sent) = (false, 0); !hasEnded; await ended.EndsWithinAsync(WatchInterval))
        {
            hasEnded = ended.IsCompleted;
            (string[] events, sent) = run.Log.WarningsAfter(sent);
            await channel.WriteAsync(new PoolReply { Runs = [run.Listed()], Events = events, Ended = hasEnded ? Final(run.Ticket) : null });
        }
    }

    private async Task FetchAsync(PoolChannel channel, string name)
    {
        if (pool.FindLive(name) is not null)
        {
            await channel.WriteAsync(new PoolReply());
            return;
        }

        PoolTicket ticket = EndOf(name);
        FileInfo[] files =
            [.. FetchedFiles.Names.Select(file => new FileInfo(Path.Combine(pool.FolderOf(name), file))).Where(OwnFile.Exists)];
        await channel.WriteAsync(new PoolReply { Ended = ticket, Files = files.ToDictionary(file => file.Name, file => file.Length) });
        foreach (FileInfo file in files)
        {
            await using FileStream content = OwnFile.Open(file);
            await channel.WriteBytesAsync(content, file.Length);
        }
    }

    private async Task CancelAsync(PoolChannel channel, string name)
    {
        LiveRun live = pool.FindLive(name)
            ?? throw new BadInputException($"the run {name} has already ended as {StatusJson.Word(EndOf(name).Progress.State)}.");
        live.Run.Cancel();
        await live.Ended;
        await channel.WriteAsync(new PoolReply { Runs = [Final(live.Run.Ticket).Listed(name)] });
    }

    private PoolTicket EndOf(string name) => Final(pool.FindEnded(name) ?? throw new BadInputException(
        name.AsSpan().ContainsAny('/', '\\') || name == ".."
            ? $"{Wording.Quote(name)} is a path, and a client chooses no path in the pool's folder. Give a name from \"hcf queue\"."
            : $"it has no run {Wording.Quote(name)}.{NearMiss.Hint(name, pool.List().Select(run => run.Run))} "
                + " \"hcf queue\" lists the runs."));

    /// <summary>A run stays unfinished only if the pool stops. Closing the connection then makes the client wait for the pool.</summary>
    private static PoolTicket Final(PoolTicket ticket) =>
        ticket.Progress.State.HasEnded() ? ticket : throw new OperationCanceledException();
}
