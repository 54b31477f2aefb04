using Hcf.Cli.Terminal;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Checking;

/// <summary>The predicted time, memory and disk space of a case on this machine.</summary>
internal sealed record CaseForecast(int Index, Case Case, double Seconds, double MemoryBytes, double DiskBytes)
{
    /// <summary>The operating system clears each memory page when it is first used.</summary>
    private const double SecondsPerByte = 1e-9;

    /// <param name="ruleSeconds">The measured time of the own rules in one epoch.</param>
    public static CaseForecast Of(int index, Case @case, double epochs, double slowness, double ruleSeconds)
    {
        CaseCost cost = CaseCost.Of(@case);
        double diskBytes = epochs * sizeof(double) * new EpochLayout(@case).Width;
        double seconds = epochs * (cost.SecondsPerEpoch * slowness + ruleSeconds) + SecondsPerByte * cost.WorkerBytes;
        return new CaseForecast(index, @case, seconds, cost.WorkerBytes, diskBytes);
    }
}

/// <summary>Prints a row for each case, within <see cref="Paragraph.Width"/>.</summary>
/// <remarks>
/// Each swept key is a column heading if the table fits. Otherwise letters replace the keys. If the table is still too wide, the swept
/// values are printed between the rows.
/// </remarks>
internal static class CaseTable
{
    public static void Print(IReadOnlyList<string> sweptKeys, CaseForecast[] shown, TextWriter output)
    {
        string[] letters = [.. sweptKeys.Select((_, at) => $"{(char)('A' + at)}")];
        if (Table("architecture", sweptKeys, sweptKeys, shown) is { Width: <= Paragraph.Width } plain)
        {
            plain.WriteTo(output);
        }
        else if (Table("arch.", letters, sweptKeys, shown) is { Width: <= Paragraph.Width } lettered)
        {
            Paragraph.Write(output, "", string.Join(", ", letters.Zip(sweptKeys, (letter, key) => $"{letter}={key}")));
            lettered.WriteTo(output);
        }
        else
        {
            Table("architecture", [], sweptKeys, shown).WriteTo(output);
        }
    }

    private static TextTable Table(string architecture, IReadOnlyList<string> titles, IReadOnlyList<string> sweptKeys, CaseForecast[] shown)
    {
        string[] header = ["case", architecture, .. titles, "sites", "antennas", "users", "time", "memory", "disk"];
        TextTable rows = new(header, textColumns: 2);
        int next = 0;
        string point = "";
        KeyDimension[] keys = [.. sweptKeys.Select(key => new KeyDimension(key))];
        foreach ((int index, Case @case, double seconds, double memory, double disk) in shown)
        {
            if (index != next)
            {
                rows.AddNote("...");
            }

            if (titles.Count == 0 && Dimension.RawLabel(@case, keys) is var label && label != point)
            {
                point = label;
                rows.AddNote(point);
            }

            next = index + 1;
            Deployment deployment = @case.Deployment;
            rows.Add(
            [
                $"{index}", @case.Architecture, .. sweptKeys.Take(titles.Count).Select(key => Wording.Printable(@case.Swept[key])),
                $"{deployment.Sites.Count}", $"{deployment.Sites.Antennas}", $"{deployment.Users.Count}",
                Wording.Duration(seconds), Wording.Bytes(memory), Wording.Bytes(disk),
            ]);
        }

        return rows;
    }
}
