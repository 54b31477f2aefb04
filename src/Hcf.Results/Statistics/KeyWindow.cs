namespace Hcf.Results;

/// <summary>The samples whose <see cref="RunningCdf.Key"/> is in the closed range from <c>Low</c> to <c>High</c>.</summary>
/// <param name="Before">The number of samples below the window.</param>
/// <param name="Count">The number of samples in the window.</param>
internal readonly record struct KeyWindow(ulong Low, ulong High, long Before, long Count)
{
    /// <summary>The value at a relative position in the window, from 0 at the low end to 1 at the high end.</summary>
    public double At(double share) => BitConverter.UInt64BitsToDouble(Low + (ulong)((High - Low) * share));
}
