namespace Hcf.Results;

/// <summary>Reads the stored epochs of one case as rows of another layout. The columns may come from several parts.</summary>
internal sealed class RowCopy
{
    /// <summary>The maximum number of values that are copied as one range.</summary>
    private const int RangeValues = 1 << 17;

    private readonly RunReader _run;
    private readonly int _width;
    private readonly IGrouping<StoredPart, (int From, Column To)>[] _sources;

    private RowCopy(RunReader run, int width, IGrouping<StoredPart, (int, Column)>[] sources)
    {
        _run = run;
        _width = width;
        _sources = sources;
    }

    /// <summary>Returns null if the parts lack a column of the layout.</summary>
    public static RowCopy? Find(EpochLayout layout, RunReader run, IEnumerable<StoredPart> parts)
    {
        // Several parts can have the same fronthaul columns. These come from the part with the most epochs.
        var known = parts.OrderByDescending(part => part.Stored.Count)
            .SelectMany(part => part.Layout.Columns, (part, column) => (Part: part, Column: column))
            .DistinctBy(each => each.Column.Identity).ToDictionary(each => each.Column.Identity);
        return Array.TrueForAll(layout.Columns, column => known.ContainsKey(column.Identity))
            ? new(
                run, layout.Width, [.. layout.Columns.GroupBy(to => known[to.Identity].Part, to => (known[to.Identity].Column.Start, to))])
            : null;
    }

    /// <summary>The rows of the epochs in a range for which every column is stored.</summary>
    public IEnumerable<(EpochRange Epochs, double[] Rows)> Read(EpochRange wanted, CancellationToken cancel)
    {
        int step = Math.Max(1, RangeValues / _width);
        List<EpochRange> held = _sources.Aggregate(
            new List<EpochRange> { wanted }, (ranges, each) => [.. ranges.SelectMany(each.Key.Stored.Within)]);
        foreach (EpochRange stored in held)
        {
            for (int first = stored.First; first < stored.End; first += step)
            {
                EpochRange range = new(first, Math.Min(stored.End, first + step));
                yield return (range, RowsOf(range, cancel));
            }
        }
    }

    private double[] RowsOf(EpochRange range, CancellationToken cancel)
    {
        double[] rows = new double[range.Count * _width];
        foreach (IGrouping<StoredPart, (int From, Column To)> source in _sources)
        {
            _run.Scan(source.Key, range, CopyRow, cancel);

            void CopyRow(int epoch, ReadOnlySpan<double> row)
            {
                foreach ((int from, Column to) in source)
                {
                    row.Slice(from, to.Length).CopyTo(rows.AsSpan(((epoch - range.First) * _width) + to.Start));
                }
            }
        }

        return rows;
    }
}
