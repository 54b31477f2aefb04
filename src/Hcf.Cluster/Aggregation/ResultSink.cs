using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>
/// The store with its running CDFs. Only parts that are being computed hold CDFs; the others keep just their percentiles.
/// </summary>
internal sealed class ResultSink : IResultSink
{
    /// <summary>Beyond so many, parts that wait for their next round give up their CDFs, and read them from the store again.</summary>
    private const int MostLive = 256;

    private readonly RunStore _store;
    private readonly EpochGoals _goals;
    private readonly StatusBoard _board;
    private readonly CancellationToken _interrupt;
    private readonly CaseLogEvents _news;
    private readonly CaseStatuses _figures;
    private readonly Dictionary<StoredPart, RunningMetrics> _live = [];
    private readonly HashSet<StoredCase> _changed = [];
    private readonly Queue<StoredPart> _resumed;

    /// <param name="interrupt">Ends all reading at once. Results are still stored after it.</param>
    public ResultSink(RunStore store, EpochGoals goals, StatusBoard board, CaseLogEvents news, CancellationToken interrupt)
    {
        _store = store;
        _goals = goals;
        _board = board;
        _news = news;
        _interrupt = interrupt;
        _figures = new CaseStatuses(store.Reader.Cases, goals.Missing);
        _resumed = new Queue<StoredPart>(store.Reader.Parts.Where(part => part.Stored.Count > 0));
        board.Post(_figures.Status);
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

        if (!_live.ContainsKey(part) && !_figures.Has(part))
        {
            UnlessInterrupted(() => _figures.Show(part, Read(part)));
            _changed.Add(CaseOf(part));
        }

        return true;
    }

    public void Post()
    {
        _store.Watch();
        if (_changed.Count == 0)
        {
            return;
        }

        foreach (StoredCase @case in _changed)
        {
            foreach (StoredPart part in @case.Parts.Where(_live.ContainsKey))
            {
                _figures.Show(part, _live[part]);
                if (part.MissingEpochs == 0)
                {
                    _live.Remove(part);
                }
            }

            CaseStatus status = _figures.Renew(@case);
            if (@case.Parts.All(part => part.MissingEpochs == 0))
            {
                _news.End(status);
            }
        }

        foreach (StoredPart part in _live.Count > MostLive ? _live.Keys.Where(part => !_changed.Contains(CaseOf(part))).ToList() : [])
        {
            _live.Remove(part);
        }

        _changed.Clear();
        _board.Post(_figures.Status);
    }

    private static void UnlessInterrupted(Action read)
    {
        try
        {
            read();
        }
        catch (OperationCanceledException)
        {
            // The run is ending, and the next one works out CDFs and goals from the store again.
        }
    }

    private StoredCase CaseOf(StoredPart part) => _store.Reader.Cases[part.Number];

    private RunningMetrics Read(StoredPart part) => RunningMetrics.Read(_store.Reader, part, _interrupt);
}
