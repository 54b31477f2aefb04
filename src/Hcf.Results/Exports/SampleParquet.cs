using Parquet;
using Parquet.Schema;

namespace Hcf.Results;

/// <summary>The export as Apache Parquet. It holds one row group at a time.</summary>
internal sealed class SampleParquet
{
    private const int GroupRows = 1 << 17;

    private readonly SampleTable _table;
    private readonly DataField[] _fields;
    private readonly int[] _cases = new int[GroupRows];
    private readonly int[] _epochs = new int[GroupRows];
    private readonly int[] _users = new int[GroupRows];
    private readonly double[] _se = new double[GroupRows];
    private readonly double[] _numbers = new double[GroupRows];
    private readonly ReadOnlyMemory<char>[] _texts = new ReadOnlyMemory<char>[GroupRows];

    /// <summary>The stretches in the open row group, each with its first row there.</summary>
    private readonly List<(Stretch Stretch, int Start)> _parts = [];
    private int _rows;

    private SampleParquet(SampleTable table)
    {
        _table = table;
        _fields =
        [
            new DataField<int>("case"),
            .. table.Labels.Select(label => new DataField(label.Name, label.IsNumber ? typeof(double) : typeof(string), isNullable: false)),
            new DataField<int>("epoch"),
            new DataField<int>("user"),
            new DataField<double>("se"),
        ];
    }

    public static void Write(RunReader run, string path, CancellationToken cancel) =>
        AtomicFile.Write(path, stream => new SampleParquet(new SampleTable(run.Contents)).Write(run, stream, cancel));

    private void Write(RunReader run, Stream stream, CancellationToken cancel)
    {
        ParquetOptions options = new();
        foreach (DataField field in _fields[..^3].Append(_fields[^2]))
        {
            options.ColumnEncodingHints[field.Path.ToString()] = EncodingHint.Dictionary;
        }

        ParquetWriter writer =
            ParquetWriter.CreateAsync(new ParquetSchema(_fields), stream, options, cancellationToken: cancel).GetAwaiter().GetResult();
        foreach (Stretch stretch in _table.Stretches)
        {
            _parts.Add((stretch, _rows));
            stretch.Scan(run, (epoch, se) => Add(writer, stretch, epoch, se), cancel);
        }

        if (_rows > 0)
        {
            WriteGroupAsync(writer).GetAwaiter().GetResult();
        }

        writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    private void Add(ParquetWriter writer, Stretch stretch, int epoch, ReadOnlySpan<double> se)
    {
        if (_rows + se.Length > GroupRows)
        {
            WriteGroupAsync(writer).GetAwaiter().GetResult();
            _rows = 0;
            _parts.Clear();
            _parts.Add((stretch, 0));
        }

        for (int user = 0; user < se.Length; user++, _rows++)
        {
            (_cases[_rows], _epochs[_rows], _users[_rows], _se[_rows]) = (stretch.Case.Number, epoch, user, se[user]);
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
                : group.WriteAsync(field, Repeat(_texts, stretch => label.Text(stretch).AsMemory())));
        }

        await group.WriteAsync<int>(_fields[^3], _epochs.AsMemory(0, _rows));
        await group.WriteAsync<int>(_fields[^2], _users.AsMemory(0, _rows));
        await group.WriteAsync<double>(_fields[^1], _se.AsMemory(0, _rows));
    }

    private ReadOnlyMemory<T> Repeat<T>(T[] column, Func<Stretch, T> value)
    {
        for (int part = 0; part < _parts.Count; part++)
        {
            column.AsSpan(_parts[part].Start..(part + 1 < _parts.Count ? _parts[part + 1].Start : _rows)).Fill(value(_parts[part].Stretch));
        }

        return column.AsMemory(0, _rows);
    }
}
