namespace Hcf.Results;

/// <summary>The rows of consecutive epochs of one part, concatenated in one array.</summary>
/// <param name="Part">The <see cref="StoredPart.Index"/>.</param>
internal sealed record EpochRows(int Part, int First, double[] Rows);

/// <summary>Receives one epoch's row, which is valid only during the call.</summary>
internal delegate void RowHandler(int epoch, ReadOnlySpan<double> row);
