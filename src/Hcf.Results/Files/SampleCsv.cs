namespace Hcf.Results;

/// <summary>The files with a row for each case, scheme, epoch and user, in that order. They are streamed from the store.</summary>
internal static class SampleCsv
{
    private static readonly string[] SignalColumns = ["evm2_measured", "evm2_predicted"];

    /// <summary>Writes the export: every user's SE, and optionally the user's position.</summary>
    public static void WriteSe(RunReader run, string path, bool places, CancellationToken cancel) =>
        Write(run, path, new CaseColumns(run.Contents.SweptKeys), ["se"], slots => slots.Se, places, cancel);

    /// <summary>Writes signal.csv: the measured and the predicted error power, for the cases in signal fidelity.</summary>
    public static void WriteSignal(RunReader run, string path, CancellationToken cancel) =>
        Write(run, path, new CaseColumns([]), SignalColumns, slots => slots[Metrics.ErrorPower], places: false, cancel);

    public static bool IsSignalFile(string path) =>
        File.Exists(path)
            && File.ReadLines(path).FirstOrDefault()?.EndsWith(string.Join(',', SignalColumns), StringComparison.Ordinal) == true;

    public static bool HasSignal(RunReader run) =>
        run.Parts.Any(part => part.CountedEpochs > 0 && part.Layout.Schemes.Any(slots => slots[Metrics.ErrorPower] is not null));

    /// <param name="start">Where a scheme's values start in a row: all users' first value, then all users' second.</param>
    private static void Write(
        RunReader run, string path, CaseColumns columns, string[] values,
        Func<Slots, int?> start, bool places, CancellationToken cancel) =>
        CsvRows.WriteFile(path, [.. columns.Names, "scheme", "epoch", "user", .. values, .. places ? SampleTable.PlaceColumns : []], csv =>
        {
            foreach ((StoredCase @case, StoredScheme scheme) in run.Cases.SelectMany(@case => @case.Schemes, ValueTuple.Create))
            {
                if (start(scheme.Slots) is not { } first)
                {
                    continue;
                }

                byte[] label = columns.Fields(@case, scheme.Scheme.Name);
                int users = scheme.Part.Layout.Users;
                run.Scan(scheme.Part, scheme.Part.Counted, WriteEpoch, cancel);

                void WriteEpoch(int epoch, ReadOnlySpan<double> row)
                {
                    for (int user = 0; user < users; user++)
                    {
                        csv.Fields(label).Field(epoch).Field(user);
                        for (int value = 0; value < values.Length; value++)
                        {
                            csv.Field(row[first + (value * users) + user]);
                        }

                        if (places && @case.Case.PlaceOfUser(epoch, user) is var (x, y))
                        {
                            csv.Field(x).Field(y);
                        }

                        csv.EndRow();
                    }
                }
            }
        });
}
