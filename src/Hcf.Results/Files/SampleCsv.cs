namespace Hcf.Results;

/// <summary>The files with a row for each case, scheme, epoch and user, in that order. They are streamed from the store.</summary>
internal static class SampleCsv
{
    /// <summary>The export: every user's SE.</summary>
    public static void WriteSe(RunReader run, string path, CancellationToken cancel) =>
        Write(run, path, new CaseColumns(run.Contents.SweptKeys), ["se"], slots => slots.Se, cancel);

    /// <summary>signal.csv: measured against predicted error power, for the cases in signal fidelity.</summary>
    public static void WriteSignal(RunReader run, string path, CancellationToken cancel) =>
        Write(run, path, new CaseColumns([]), ["evm2_measured", "evm2_predicted"], slots => slots.Evm, cancel);

    public static bool HasSignal(RunReader run) => run.Cases.Any(@case => @case.Layout.Schemes.Any(slots => slots.Evm is not null));

    /// <param name="start">Where a scheme's values start in a row: all users' first value, then all users' second.</param>
    private static void Write(
        RunReader run, string path, CaseColumns columns, string[] values, Func<SchemeSlots, int?> start, CancellationToken cancel) =>
        CsvRows.WriteFile(path, [.. columns.Names, "scheme", "epoch", "user", .. values], csv =>
        {
            foreach (StoredCase @case in run.Cases)
            {
                for (int scheme = 0; scheme < @case.Case.Schemes.Count; scheme++)
                {
                    if (start(@case.Layout.Schemes[scheme]) is { } first)
                    {
                        byte[] label = columns.Cells(@case, @case.Case.Schemes[scheme].Name);
                        (int users, int end) = (@case.Layout.Users, first + (values.Length * @case.Layout.Users));
                        run.Scan(@case, @case.Counted, (epoch, row) => WriteEpoch(csv, label, epoch, users, row[first..end]), cancel);
                    }
                }
            }
        });

    private static void WriteEpoch(CsvRows csv, byte[] label, int epoch, int users, ReadOnlySpan<double> values)
    {
        for (int user = 0; user < users; user++)
        {
            csv.Cells(label).Cell(epoch).Cell(user);
            for (int at = user; at < values.Length; at += users)
            {
                csv.Cell(values[at]);
            }

            csv.EndRow();
        }
    }
}
