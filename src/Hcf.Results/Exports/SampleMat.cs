using System.Runtime.InteropServices;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The MATLAB export. Each column is a vector. A text column holds 1-based indices into the cell array NAME_names.</summary>
/// <remarks>A key that has both numbers and words also gets NAME_value, with the numbers.</remarks>
internal static class SampleMat
{
    /// <exception cref="BadInputException">The run has too many samples for this format.</exception>
    public static void Write(RunReader run, string path, bool places, CancellationToken cancel)
    {
        SampleTable table = new(run.Contents);
        long rows = table.Rows;
        if (rows > MatFile.MaxRows)
        {
            throw new BadInputException(
                $"A .mat file holds at most {MatFile.MaxRows} samples, and this run has {rows}. Export it as .parquet or .csv.");
        }

        AtomicFile.Write(path, stream =>
        {
            BinaryWriter writer = new(new BufferedStream(stream, 1 << 16));
            MatFile mat = new(writer);

            // "case" is a keyword in MATLAB.
            mat.WholeNumbers("case_number", rows, Repeat(table, stored => stored.Part.Number, cancel));
            foreach (LabelColumn label in table.Labels)
            {
                WriteLabel(mat, table, label, cancel);
            }

            mat.WholeNumbers("epoch", rows, Each(table, (file, _, epoch, _) => file.Write(epoch), cancel));
            mat.WholeNumbers("user", rows, Each(table, (file, _, _, user) => file.Write(user), cancel));
            mat.Numbers("se", rows, file =>
            {
                foreach (StoredScheme stored in table.Schemes)
                {
                    stored.Scan(run, (_, se) => file.Write(MemoryMarshal.AsBytes(se)), cancel);
                }
            });
            if (places)
            {
                string[] names = SampleTable.PlaceColumns;
                mat.Numbers(
                    names[0], rows, Each(table, (file, @case, epoch, user) => file.Write(@case.PlaceOfUser(epoch, user).X), cancel));
                mat.Numbers(
                    names[1], rows, Each(table, (file, @case, epoch, user) => file.Write(@case.PlaceOfUser(epoch, user).Y), cancel));
            }

            writer.Flush();
        });
    }

    /// <summary>Lists the variables that hold indices. Comparing one of them with a key's value would select the wrong samples.</summary>
    public static string Note(RunContents run)
    {
        LabelColumn[] indexed = [.. new SampleTable(run).Labels.Where(label => !label.IsNumber)];
        return $"These variables hold indices from 1 into NAME_names: {Wording.All(indexed.Select(NameOf), most: 100)}."
            + string.Concat(indexed.Where(label => label.HasNumbers)
                .Select(label => $" The numbers of {label.Name} are in {NameOf(label)}_value, with NaN for words."));
    }

    private static string NameOf(LabelColumn label) => label.Name.Replace('.', '_').Replace('-', '_');

    private static void WriteLabel(MatFile mat, SampleTable table, LabelColumn label, CancellationToken cancel)
    {
        string name = NameOf(label);
        if (label.IsNumber)
        {
            mat.Numbers(name, table.Rows, Repeat(table, label.Number, cancel));
            return;
        }

        List<string> texts = [.. table.Schemes.Select(label.Text).Distinct()];
        mat.WholeNumbers(name, table.Rows, Repeat(table, stored => texts.IndexOf(label.Text(stored)) + 1, cancel));
        mat.Texts($"{name}_names", texts);
        if (label.HasNumbers)
        {
            mat.Numbers($"{name}_value", table.Rows, Repeat(table, label.Number, cancel));
        }
    }

    private static Action<BinaryWriter> Repeat<T>(SampleTable table, Func<StoredScheme, T> value, CancellationToken cancel)
        where T : struct => file =>
    {
        var same = new T[1024];
        foreach (StoredScheme stored in table.Schemes)
        {
            Array.Fill(same, value(stored));
            for (long left = stored.Samples; left > 0; left -= same.Length)
            {
                cancel.ThrowIfCancellationRequested();
                file.Write(MemoryMarshal.AsBytes(same.AsSpan(0, (int)Math.Min(left, same.Length))));
            }
        }
    };

    /// <param name="write">Writes the value of a case, an epoch and a user.</param>
    private static Action<BinaryWriter> Each(SampleTable table, Action<BinaryWriter, Case, int, int> write, CancellationToken cancel) =>
        file =>
    {
        foreach (StoredPart part in table.Schemes.Select(stored => stored.Part))
        {
            foreach (int epoch in part.EachCounted)
            {
                cancel.ThrowIfCancellationRequested();
                for (int user = 0; user < part.Layout.Users; user++)
                {
                    write(file, part.Case, epoch, user);
                }
            }
        }
    };
}
