using Parquet;
using Parquet.Schema;

namespace Hcf.Results;

/// <summary>The Apache Parquet export. It keeps one row group in memory at a time.</summary>
internal sealed class SampleParquet
{
    private const int GroupRows = 1 << 17;

    private readonly SampleTable _table;
    private readonly DataField[] _fields;
    private readonly int[] _cases = new int[GroupRows];
    private readonly int[] _epochs = new int[GroupRows];
    private readonly int[] _users = new int[GroupRows];

    /// <summary>The column of the SE, followed by the columns x and y if positions are exported.</summary>
    private readonly double[][] _values;
    private readonly double[] _numbers = new double[GroupRows];
    private readonly ReadOnlyMemory<char>[] _texts = new ReadOnlyMemory<char>[GroupRows];

    /// <summary>The schemes in the current row group, each with the index of its first row in the group.</summary>
    private readonly List<(StoredScheme Scheme, int Start)> _inGroup = [];
    private int _rows;

    private SampleParquet(SampleTable table, bool places)
    {
        string[] values = ["se", .. places ? SampleTable.PlaceColumns : []];
        _table = table;
        _values = Array.ConvertAll(values, _ => new double[GroupRows]);
        _fields =
        [
            new DataField<int>("case"),
            .. table.Labels.Select(label => new DataField(label.Name, label.IsNumber ? typeof(double) : typeof(string), isNullable: false)),
            new DataField<int>("epoch"),
            new DataField<int>("user"),
            .. values.Select(name => new DataField<double>(name)),
        ];
    }

    private int EpochField => 1 + _table.Labels.Count;

    public static void Write(RunReader run, string path, bool places, CancellationToken cancel) =>
        AtomicFile.Write(path, stream => new SampleParquet(new SampleTable(run.Contents), places).Write(run, stream, cancel));

    private void Write(RunReader run, Stream stream, CancellationToken cancel)
    {
        ParquetOptions options = new();
        foreach (DataField field in _fields[..EpochField].Append(_fields[EpochField + 1]))
        {
            options.ColumnEncodingHints[field.Path.ToString()] = EncodingHint.Dictionary;
        }

        ParquetWriter writer =
            ParquetWriter.CreateAsync(new ParquetSchema(_fields), stream, options, cancellationToken: cancel).GetAwaiter().GetResult();
        foreach (StoredScheme stored in _table.Schemes)
        {
            _inGroup.Add((stored, _rows));
            stored.Scan(run, (epoch, se) => Add(writer, stored, epoch, se), cancel);
        }

        if (_rows > 0)
        {
            WriteGroupAsync(writer).GetAwaiter().GetResult();
        }

        writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    private void Add(ParquetWriter writer, StoredScheme stored, int epoch, ReadOnlySpan<double> se)
    {
        if (_rows + se.Length > GroupRows)
        {
            WriteGroupAsync(writer).GetAwaiter().GetResult();
            _rows = 0;
            _inGroup.Clear();
            _inGroup.Add((stored, 0));
        }

        for (int user = 0; user < se.Length; user++, _rows++)
        {
            _cases[_rows] = stored.Part.Number;
            _epochs[_rows] = epoch;
            _users[_rows] = user;
            _values[0][_rows] = se[user];
            if (_values is [_, double[] xs, double[] ys])
            {
                (xs[_rows], ys[_rows]) = stored.Part.Case.PlaceOfUser(epoch, user);
            }
        }
    }

    private async Task WriteGroupAsync(ParquetWriter writer)
    {
        using ParquetRowGroupWriter group = writer.CreateRowGroup();
        await group.WriteAsync<int>(_fields[0], _cases.AsMemory(0, _rows));
        foreach ((LabelColumn label, DataField field) in _table.Labels.Zip(_fields.Skip(1)))
        {
            await (label.IsNumber
                ? group.WriteAsync(field, Repeat(_numbers, label.Number))
                : group.WriteAsync(field, Repeat(_texts, stored => label.Text(stored).AsMemory())));
        }

        await group.WriteAsync<int>(_fields[EpochField], _epochs.AsMemory(0, _rows));
        await group.WriteAsync<int>(_fields[EpochField + 1], _users.AsMemory(0, _rows));
        foreach ((double[] column, DataField field) in _values.Zip(_fields[(EpochField + 2)..]))
        {
            await group.WriteAsync<double>(field, column.AsMemory(0, _rows));
        }
    }

    private ReadOnlyMemory<T> Repeat<T>(T[] column, Func<StoredScheme, T> value)
    {
        for (int at = 0; at < _inGroup.Count; at++)
        {
            column.AsSpan(_inGroup[at].Start..(at + 1 < _inGroup.Count ? _inGroup[at + 1].Start : _rows)).Fill(value(_inGroup[at].Scheme));
        }

        return column.AsMemory(0, _rows);
    }
}
