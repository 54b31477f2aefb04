using System.Globalization;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cluster;

/// <summary>Keeps invalid results out of the store.</summary>
internal static class RowCheck
{
    /// <summary>The first row with a negative SE, or with an SE or a summarised metric that is not finite, and the reason.</summary>
    public static (int Row, string Reason)? FirstFault(EpochLayout layout, int epochs, ReadOnlySpan<double> rows)
    {
        if (rows.Length != (long)epochs * layout.Width)
        {
            return (0, $"the cBS gave {Wording.Count(rows.Length, "number")} for {Wording.Count(epochs, "epoch")} of {layout.Width}");
        }

        Column[] checkedColumns = Array.FindAll(
            layout.Columns, column => column.Metric == Metrics.Se || column.Metric is SummaryMetric { IsInSummary: true });
        for (int row = 0; row < epochs; row++)
        {
            foreach (Column column in checkedColumns)
            {
                bool isSe = column.Metric == Metrics.Se;
                ReadOnlySpan<double> values = rows.Slice((row * layout.Width) + column.Start, column.Length);
                for (int at = 0; at < values.Length; at++)
                {
                    if (!double.IsFinite(values[at]) || (isSe && values[at] < 0))
                    {
                        string what = isSe ? $"user {at} an SE" : $"a {column.Name}";
                        return (row, string.Create(CultureInfo.InvariantCulture, $"{column.Owner} gave {what} of {values[at]}"));
                    }
                }
            }
        }

        return null;
    }
}
