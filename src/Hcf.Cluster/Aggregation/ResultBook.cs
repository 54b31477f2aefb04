using Hcf.Results;

namespace Hcf.Cluster;

/// <summary>
/// The store with its running CDFs. Only parts that are being computed hold CDFs; the others keep just their percentiles.
/// </summary>
internal sealed class ResultBook : IResultBook
{
    private readonly RunStore _store;
    private readonly EpochGoals _goals;
    private readonly StatusBoard _board;
    private readonly CancellationToken _interrupt;
    private readonly CaseStatus[] _status;
    private readonly Dictionary<StoredPart, RunningFigures> _live = [];
    private readonly Dictionary<StoredPart, (IReadOnlyList<IReadOnlyList<double>> Percentiles, IReadOnlyList<FronthaulSummary> Loads)>
        _shown = [];
    private readonly HashSet<StoredCase> _changed = [];
    private readonly Queue<StoredPart> _resumed;

    /// <param name="interrupt">Ends all reading at once. Results are still stored after it.</param>
    public ResultBook(RunStore store, EpochGoals goals, StatusBoard board, CancellationToken interrupt)
    {
        (_store, _goals, _board, _interrupt) = (store, goals, board, interrupt);
        _status = [.. store.Reader.Cases.Select(StatusOf)];
        _resumed = new Queue<StoredPart>(store.Reader.Parts.Where(part => part.Stored.Count > 0));
        board.Post([.. _status]);
    }

    public IReadOnlyList<(int Part, int Goal)> Store(IReadOnlyList<EpochRows> batch)
    {
        StoredPart[] parts = [.. batch.Select(rows => _store.Reader.Parts[rows.Part]).Distinct()];
        HashSet<StoredCase> cases = [.. parts.Select(CaseOf)];
        foreach (EpochRows added in _store.Append(batch))
        {
            StoredPart part = _store.Reader.Parts[added.Part];
            for (int at = 0; _live.TryGetValue(part, out RunningFigures? live) && at < added.Rows.Length; at += part.Layout.Width)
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

        if (!_live.ContainsKey(part) && !_shown.ContainsKey(part))
        {
            UnlessInterrupted(() => Show(part, Read(part)));
            _changed.Add(CaseOf(part));
        }

        return true;
    }

    public void Post()
    {
        _store.Watch();
        foreach (StoredCase @case in _changed)
        {
            foreach (StoredPart part in @case.Parts.Where(_live.ContainsKey))
            {
                Show(part, _live[part]);
                if (part.MissingEpochs == 0)
                {
                    _live.Remove(part);
                }
            }

            _status[@case.Number] = StatusOf(@case);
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

    private StoredCase CaseOf(StoredPart part) => _store.Reader.Cases[part.Number];

    private RunningFigures Read(StoredPart part)
    {
        RunningFigures figures = new(part.Layout);
        _store.Reader.Scan(part, part.Counted, (_, row) => figures.Add(row), _interrupt);
        return figures;
    }

    private void Show(StoredPart part, RunningFigures figures) => _shown[part] = (figures.Percentiles, figures.Fronthaul);

    /// <summary>A case is as far as the part of it that has the most left to do.</summary>
    private CaseStatus StatusOf(StoredCase @case)
    {
        StoredPart behind = @case.Parts.MaxBy(part => (part.IsAsked, _goals.Missing(part), -part.CountedEpochs))!;
        StoredPart[] shown = [.. @case.Parts.Where(part => part.CountedEpochs > 0 && _shown.ContainsKey(part))];
        var percentiles = shown.SelectMany(part => part.Case.Schemes.Zip(_shown[part].Percentiles)).ToDictionary();
        return new(
            @case.Number, @case.Case, behind.CountedEpochs, _goals.Missing(behind),
            shown.Length == 0 ? [] : [.. @case.Case.Schemes.Select(scheme => percentiles.GetValueOrDefault(scheme, []))])
        {
            Fronthaul = [.. shown.SelectMany(part => _shown[part].Loads).DistinctBy(load => load.Processing)],
        };
    }
}
