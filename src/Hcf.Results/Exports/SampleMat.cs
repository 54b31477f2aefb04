using System.Runtime.InteropServices;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The export for MATLAB: a vector for each column. One of text holds indices, from 1, into the cell array NAME_names.</summary>
internal static class SampleMat
{
    /// <exception cref="BadInputException">The format cannot hold so many samples.</exception>
    public static void Write(RunReader run, string path, CancellationToken cancel)
    {
        SampleTable table = new(run.Contents);
        long rows = table.Rows;
        if (rows > MatFile.MostRows)
        {
            throw new BadInputException(
                $"A .mat file holds at most {MatFile.MostRows} samples, and this run has {rows}. Export it as .parquet or .csv.");
        }

        AtomicFile.Write(path, stream =>
        {
            BinaryWriter writer = new(new BufferedStream(stream, 1 << 16));
            MatFile mat = new(writer);

            // "case" is a keyword in MATLAB.
            mat.WholeNumbers("case_number", rows, Repeat(table, stretch => stretch.Case.Number, cancel));
            foreach (LabelColumn label in table.Labels)
            {
                WriteLabel(mat, table, label, cancel);
            }

            mat.WholeNumbers("epoch", rows, Count(table, (epoch, _) => epoch, cancel));
            mat.WholeNumbers("user", rows, Count(table, (_, user) => user, cancel));
            mat.Numbers("se", rows, file =>
            {
                foreach (Stretch stretch in table.Stretches)
                {
                    stretch.Scan(run, (_, se) => file.Write(MemoryMarshal.AsBytes(se)), cancel);
                }
            });
            writer.Flush();
        });
    }

    private static void WriteLabel(MatFile mat, SampleTable table, LabelColumn label, CancellationToken cancel)
    {
        string name = label.Name.Replace('.', '_');
        if (label.IsNumber)
        {
            mat.Numbers(name, table.Rows, Repeat(table, label.Number, cancel));
            return;
        }

        List<string> texts = [.. table.Stretches.Select(label.Text).Distinct()];
        mat.WholeNumbers(name, table.Rows, Repeat(table, stretch => texts.IndexOf(label.Text(stretch)) + 1, cancel));
        mat.Texts($"{name}_names", texts);
    }

    private static Action<BinaryWriter> Repeat<T>(SampleTable table, Func<Stretch, T> value, CancellationToken cancel)
        where T : struct => file =>
    {
        var same = new T[1024];
        foreach (Stretch stretch in table.Stretches)
        {
            Array.Fill(same, value(stretch));
            for (long left = stretch.Rows; left > 0; left -= same.Length)
            {
                cancel.ThrowIfCancellationRequested();
                file.Write(MemoryMarshal.AsBytes(same.AsSpan(0, (int)Math.Min(left, same.Length))));
            }
        }
    };

    /// <param name="value">Of an epoch and a user.</param>
    private static Action<BinaryWriter> Count(SampleTable table, Func<int, int, int> value, CancellationToken cancel) => file =>
    {
        foreach (StoredCase @case in table.Stretches.Select(stretch => stretch.Case))
        {
            foreach (int epoch in @case.Stored.Within(@case.Counted).SelectMany(range => Enumerable.Range(range.First, range.Count)))
            {
                cancel.ThrowIfCancellationRequested();
                for (int user = 0; user < @case.Layout.Users; user++)
                {
                    file.Write(value(epoch, user));
                }
            }
        }
    };
}
