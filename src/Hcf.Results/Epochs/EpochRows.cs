namespace Hcf.Results;

/// <summary>The rows of consecutive epochs of one case, end to end.</summary>
/// <param name="Case">The case's number.</param>
internal sealed record EpochRows(int Case, int First, double[] Rows);

/// <summary>Takes one epoch's row, which is valid only during the call.</summary>
internal delegate void RowHandler(int epoch, ReadOnlySpan<double> row);
