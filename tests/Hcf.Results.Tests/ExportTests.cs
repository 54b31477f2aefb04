using System.Globalization;
using Hcf.Studies;
using ParquetSharp;

namespace Hcf.Results.Tests;

/// <summary>Each format is read back by another implementation: Parquet by Apache Arrow's, and MAT by SciPy.</summary>
public sealed class ExportTests : IDisposable
{
    private const string Python = "/usr/bin/python3";

    private const string CompareMatWithCsv = """
        import csv, sys, scipy.io
        mat = scipy.io.loadmat(sys.argv[1], mat_dtype=True)
        header, *rows = csv.reader(open(sys.argv[2], encoding="utf-8"))
        for at, column in enumerate(header):
            name = "case_number" if column == "case" else column.replace(".", "_")
            assert mat[name].shape == (len(rows), 1) and mat[name].dtype == float, name
            if name + "_names" in mat:
                names = [cell[0] for cell in mat[name + "_names"][:, 0]]
                assert [names[int(index) - 1] for index in mat[name][:, 0]] == [row[at] for row in rows], name
                if name + "_value" in mat:
                    numbers = [str(float(row[at].replace("none", "nan"))) for row in rows]
                    assert [str(float(value)) for value in mat[name + "_value"][:, 0]] == numbers, name
            else:
                assert list(mat[name][:, 0]) == [float(row[at]) for row in rows], name
        print(len(rows), *(name for name in mat if name[0] != "_"))
        """;

    private readonly MadeUpRun _run = new();

    public void Dispose() => _run.Dispose();

    [SkippableTheory]
    [InlineData(0, false)]
    [InlineData(301, false)]
    [InlineData(301, true)]
    public void SciPy_reads_the_MAT_file_back_with_the_values_of_the_CSV(int epochs, bool places)
    {
        Skip.If(
            !File.Exists(Python) || ExternalTool.Run(Python, ["-c", "import scipy"]).ExitCode != 0, "Debian's python3-scipy is absent.");
        FillWithGaps(epochs);

        string printed = ExternalTool.Output(
            Python, ["-c", CompareMatWithCsv, Write(SampleMat.Write, "s.mat", places), Write(SampleCsv.WriteSe, "s.csv", places)]);

        Assert.Equal(
            $"{epochs * 2 * 2 * (2 + 3)} case_number architecture architecture_names network_users fronthaul_bits fronthaul_bits_names "
                + $"fronthaul_bits_value scheme scheme_names epoch user se{(places ? " x_m y_m" : "")}",
            printed.Trim());
    }

    [Theory]
    [InlineData(0, 0, false)]
    [InlineData(7001, 2, false)]
    [InlineData(7001, 2, true)]
    public void Arrow_reads_the_Parquet_file_back_with_the_values_of_the_CSV(int epochs, int rowGroups, bool places)
    {
        FillWithGaps(epochs);
        string[][] csv = [.. File.ReadLines(Write(SampleCsv.WriteSe, "s.csv", places)).Select(line => line.Split(','))];

        using ParquetFileReader file = new(Write(SampleParquet.Write, "s.parquet", places));

        Assert.Equal(rowGroups, file.FileMetaData.NumRowGroups);
        ColumnDescriptor[] columns = [.. Enumerable.Range(0, file.FileMetaData.NumColumns).Select(file.FileMetaData.Schema.Column)];
        Assert.Equal(csv[0], columns.Select(column => column.Name));
        Assert.Equal(
            $"Int32 ByteArray Double ByteArray ByteArray Int32 Int32 Double{(places ? " Double Double" : "")}",
            string.Join(' ', columns.Select(c => c.PhysicalType)));
        Assert.All(columns, (_, at) => Assert.True(csv.Skip(1).Select(row => row[at]).SequenceEqual(Values(file, at)), csv[0][at]));
    }

    [Fact]
    public void A_run_too_large_for_a_MAT_file_is_refused_before_anything_is_written()
    {
        _run.Fill("network.users=4");
        using var run = RunReader.Open(_run.Folder);
        run.Parts[0].Stored.Add(new EpochRange(0, 1 << 26));

        BadInputException refusal =
            Assert.Throws<BadInputException>(() => SampleMat.Write(run, Path.Combine(_run.Folder, "s.mat"), places: false, default));

        Assert.Contains("this run has 268435456. Export it as .parquet or .csv", refusal.Message, StringComparison.Ordinal);
        Assert.Equal([_run.Database], Directory.GetFiles(_run.Folder, "*.db").Concat(Directory.GetFiles(_run.Folder, "*.*t*")));
    }

    private static IEnumerable<string> Values(ParquetFileReader file, int column)
    {
        for (int at = 0; at < file.FileMetaData.NumRowGroups; at++)
        {
            using RowGroupReader group = file.RowGroup(at);
            using LogicalColumnReader reader = group.Column(column).LogicalReader();
            int rows = (int)group.MetaData.NumRows;
            Array values = reader switch
            {
                LogicalColumnReader<int> whole => whole.ReadAll(rows),
                LogicalColumnReader<double> numbers => numbers.ReadAll(rows),
                _ => ((LogicalColumnReader<string>)reader).ReadAll(rows),
            };
            foreach (object value in values)
            {
                yield return Convert.ToString(value, CultureInfo.InvariantCulture)!;
            }
        }
    }

    private void FillWithGaps(int epochs)
    {
        using RunStore store = _run.Open(
            "schemes=['downlink/mr/equal', 'uplink/mr/max-min']", "sweep.network.users=[2, 3]", "sweep.fronthaul.bits=[4, 'none']");
        Random random = new(1);
        double Se(int epoch, int slot) => random.Next(9) == 0 ? 0 : Math.Pow(10, 1 - (9 * random.NextDouble()));
        foreach (StoredPart @case in store.Scope.Requested.Where(_ => epochs > 0))
        {
            store.Append([MadeUpRun.Rows(@case, 0, 10, Se), MadeUpRun.Rows(@case, 50, 40 + epochs, Se)]);
        }
    }

    private string Write(Action<RunReader, string, bool, CancellationToken> write, string name, bool places)
    {
        using var run = RunReader.Open(_run.Folder);
        write(run, Path.Combine(_run.Folder, name), places, default);
        return Path.Combine(_run.Folder, name);
    }
}
