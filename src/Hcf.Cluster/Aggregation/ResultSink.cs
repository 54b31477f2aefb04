using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>The store and its running CDFs. Only parts that are being computed have CDFs. Other parts keep only percentiles.</summary>
internal sealed class ResultSink : IResultSink
{
    /// <summary>Above this number of parts with CDFs, parts that wait for their next round drop them, and later reread the store.</summary>
    private const int MostLive = 256;

    private readonly RunStore _store;
    private readonly EpochGoals _goals;
    private readonly StatusBoard _board;
    private readonly CancellationToken _interrupt;
    private readonly CaseLogEvents _events;
    private readonly CaseStatuses _statuses;
    private readonly Dictionary<StoredPart, RunningMetrics> _live = [];
    private readonly HashSet<StoredCase> _changed = [];
    private readonly Queue<StoredPart> _resumed;

    /// <param name="interrupt">Stops all reading at once. Results are still stored after an interrupt.</param>
    public ResultSink(RunStore store, EpochGoals goals, StatusBoard board, CaseLogEvents events, CancellationToken interrupt)
    {
        _store = store;
        _goals = goals;
        _board = board;
        _events = events;
        _interrupt = interrupt;
        _statuses = new CaseStatuses(store.Reader.Cases, goals.Missing);
        _resumed = new Queue<StoredPart>(store.Reader.Parts.Where(part => part.Stored.Count > 0));
        board.Post(_statuses.Status);
    }

    public IReadOnlyList<(int Part, int Goal)> Store(IReadOnlyList<EpochRows> batch)
    {
        StoredPart[] parts = [.. batch.Select(rows => _store.Reader.Parts[rows.Part]).Distinct()];
        HashSet<StoredCase> cases = [.. parts.Select(CaseOf)];
        foreach (EpochRows added in _store.Append(batch))
        {
            StoredPart part = _store.Reader.Parts[added.Part];
            for (int at = 0; _live.TryGetValue(part, out RunningMetrics? live) && at < added.Rows.Length; at += part.Layout.Width)
            {
                live.Add(added.Rows.AsSpan(at));
            }
        }

        UnlessInterrupted(() =>
        {
            foreach (StoredPart part in parts)
            {
                cases.UnionWith(_goals.Advance(CaseOf(part), _interrupt));
                _live[part] = _live.GetValueOrDefault(part) ?? Read(part);
            }
        });
        _changed.UnionWith(cases);
        return [.. cases.SelectMany(@case => @case.Parts).Select(part => (part.Index, _goals[part]))];
    }

    public bool CatchUp()
    {
        if (_interrupt.IsCancellationRequested || !_resumed.TryDequeue(out StoredPart? part))
        {
            return false;
        }

        if (!_live.ContainsKey(part) && !_statuses.Has(part))
        {
            UnlessInterrupted(() => _statuses.Update(part, Read(part)));
            _changed.Add(CaseOf(part));
        }

        return true;
    }

    public void Post()
    {
        _store.CheckFolderIfDue();
        if (_changed.Count == 0)
        {
            return;
        }

        foreach (StoredCase @case in _changed)
        {
            foreach (StoredPart part in @case.Parts.Where(_live.ContainsKey))
            {
                _statuses.Update(part, _live[part]);
                if (part.MissingEpochs == 0)
                {
                    _live.Remove(part);
                }
            }

            CaseStatus status = _statuses.Refresh(@case);
            if (@case.Parts.All(part => part.MissingEpochs == 0))
            {
                _events.End(status);
            }
        }

        foreach (StoredPart part in _live.Count > MostLive ? _live.Keys.Where(part => !_changed.Contains(CaseOf(part))).ToList() : [])
        {
            _live.Remove(part);
        }

        _changed.Clear();
        _board.Post(_statuses.Status);
    }

    private static void UnlessInterrupted(Action read)
    {
        try
        {
            read();
        }
        catch (OperationCanceledException)
        {
            // The run is ending. The next run computes the CDFs and goals from the store again.
        }
    }

    private StoredCase CaseOf(StoredPart part) => _store.Reader.Cases[part.Number];

    private RunningMetrics Read(StoredPart part) => RunningMetrics.Read(_store.Reader, part, _interrupt);
}
