namespace Hcf.Results;

/// <summary>
/// The samples whose <see cref="RunningCdf.Key"/> is from <paramref name="Low"/> to <paramref name="High"/>, both included.
/// </summary>
/// <param name="Before">How many samples lie below it.</param>
/// <param name="Count">How many lie in it.</param>
internal readonly record struct KeyWindow(ulong Low, ulong High, long Before, long Count)
{
    /// <summary>The value at a share of the way from its low end to its high end.</summary>
    public double At(double share) => BitConverter.UInt64BitsToDouble(Low + (ulong)((High - Low) * share));
}
