using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>
/// The store with its running CDFs. Only cases that are being computed hold CDFs; the others keep just their percentiles.
/// </summary>
internal sealed class ResultBook : IResultBook
{
    private readonly RunStore _store;
    private readonly EpochGoals _goals;
    private readonly StatusBoard _board;
    private readonly CancellationToken _interrupt;
    private readonly CaseStatus[] _status;
    private readonly Dictionary<StoredCase, RunningFigures> _live = [];
    private readonly HashSet<StoredCase> _changed = [];
    private readonly Queue<StoredCase> _resumed;

    /// <param name="interrupt">Ends all reading at once. Results are still stored after it.</param>
    public ResultBook(RunStore store, EpochGoals goals, StatusBoard board, CancellationToken interrupt)
    {
        (_store, _goals, _board, _interrupt) = (store, goals, board, interrupt);
        _status = [.. store.Reader.Cases.Select(@case => StatusOf(@case, null))];
        _resumed = new Queue<StoredCase>(store.Reader.Cases.Where(@case => @case.Stored.Count > 0));
        board.Post([.. _status]);
    }

    public IReadOnlyList<(int Case, int Goal)> Store(IReadOnlyList<EpochRows> batch)
    {
        StoredCase[] cases = [.. batch.Select(rows => _store.Reader.Cases[rows.Case]).Distinct()];
        _changed.UnionWith(cases);
        foreach (EpochRows added in _store.Append(batch))
        {
            StoredCase @case = _store.Reader.Cases[added.Case];
            for (int at = 0; _live.TryGetValue(@case, out RunningFigures? live) && at < added.Rows.Length; at += @case.Layout.Width)
            {
                live.Add(added.Rows.AsSpan(at));
            }
        }

        UnlessInterrupted(() =>
        {
            foreach (StoredCase @case in cases)
            {
                _goals.Advance(@case, _interrupt);
                _live[@case] = _live.GetValueOrDefault(@case) ?? Read(@case);
            }
        });
        return [.. cases.Select(@case => (@case.Number, _goals[@case.Number]))];
    }

    public bool CatchUp()
    {
        if (_interrupt.IsCancellationRequested || !_resumed.TryDequeue(out StoredCase? @case))
        {
            return false;
        }

        if (!_live.ContainsKey(@case) && _status[@case.Number].Percentiles.Count == 0)
        {
            UnlessInterrupted(() => _status[@case.Number] = StatusOf(@case, Read(@case)));
        }

        return true;
    }

    public void Post()
    {
        _store.Watch();
        foreach (StoredCase @case in _changed)
        {
            _status[@case.Number] = StatusOf(@case, _live.GetValueOrDefault(@case));
            if (@case.MissingEpochs == 0)
            {
                _live.Remove(@case);
            }
        }

        _changed.Clear();
        _board.Post([.. _status]);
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

    private RunningFigures Read(StoredCase @case)
    {
        RunningFigures figures = new(@case.Layout);
        _store.Reader.Scan(@case, @case.Counted, (_, row) => figures.Add(row), _interrupt);
        return figures;
    }

    private CaseStatus StatusOf(StoredCase @case, RunningFigures? figures) =>
        new(@case.Number, @case.Case, @case.CountedEpochs, _goals[@case.Number] > 0 ? @case.MissingEpochs : 0, figures?.Percentiles ?? [])
        {
            Fronthaul = figures?.Fronthaul ?? [],
        };
}
