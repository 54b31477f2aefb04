using Hcf.Cluster;
using Hcf.Dashboard;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Submitting;

/// <summary>Sends a study to a pool, with the epochs that the local folder already has.</summary>
internal sealed class RunUpload
{
    private readonly Sender _sender;
    private readonly byte[] _study;
    private readonly Offer _offer;

    /// <summary>Checks the study against the local folder, and changes nothing.</summary>
    /// <exception cref="BadInputException">The folder holds results for different settings.</exception>
    public RunUpload(Sender sender, RunRequest request, string folder)
    {
        using (RunReader? held = RunFolders.IsRun(folder) ? RunReader.Open(folder, leaveNoTrace: true) : null)
        {
            Scope = RunScope.For(request, Build.Name, held?.Contents, folder);
        }

        // The pool must compute what a run into the local folder would compute.
        Case[] cases = [.. Scope.Cases];
        var submission = Submission.Of(request with { Cases = cases });
        _sender = sender;
        _study = PoolJson.Write(submission);
        _offer = new(
            sender.Owner,
            sender.Priority,
            request.Name,
            submission.HashOfCases(),
            IsPlan: request.Plan is not null,
            submission.GoalText(),
            NeedsCode: Array.Exists(cases, @case => @case.RuleUses.Any()),
            _study.Length);
    }

    /// <summary>What the local folder will hold.</summary>
    public RunScope Scope { get; }

    /// <summary>Returns the run on the pool. It may be new, under way or finished.</summary>
    /// <param name="accepted">Called when the pool has accepted the offer. It returns the local store, if there is one.</param>
    public async Task<ListedRun> SendAsync(Func<RunStore?> accepted, CancellationToken cancel)
    {
        PoolClient pool = _sender.Pool;
        await using PoolChannel channel = await pool.SendAsync(new PoolRequest(PoolAction.Submit) { Offer = _offer }, cancel);

        // The pool verifies the epochs that it already has, which can take minutes.
        channel.Patience = TimeSpan.FromMinutes(10);
        PoolReply reply = await pool.ReplyAsync(channel);
        RunStore? store = accepted();
        if (reply.WantsStudy)
        {
            await channel.WriteBytesAsync(new MemoryStream(_study), _study.Length);
            MissingEpochs[] missing = (await pool.ReplyAsync(channel)).Missing;
            await channel.WriteRowsAsync(store is null ? [] : missing.SelectMany(part => HeldRows(store, part, cancel)));
            reply = await pool.ReplyAsync(channel);
        }

        return reply.Runs[0];
    }

    /// <summary>An older part lacks some columns of the pool's part. The pool then computes its epochs again.</summary>
    private static IEnumerable<EpochRows> HeldRows(RunStore store, MissingEpochs missing, CancellationToken cancel)
    {
        StoredCase held = store.Reader.Cases[store.Scope.Numbers[missing.Case]];
        Scheme[] schemes = [.. missing.Schemes.Select(name => held.Case.Schemes.First(scheme => scheme.Name == name))];
        return held.WithEpochs is not null
            && RowCopy.Find(new EpochLayout(held.Case with { Schemes = schemes }), store.Reader, held.Parts) is { } copy
            ? missing.Ranges.SelectMany(range => copy.Read(range, cancel))
                .Select(each => new EpochRows(missing.Part, each.Epochs.First, each.Rows))
            : [];
    }
}
