namespace Hcf.Results;

/// <summary>The epochs from <paramref name="First"/> (inclusive) to <paramref name="End"/> (exclusive).</summary>
internal readonly record struct EpochRange(int First, int End)
{
    public static EpochRange All => new(0, int.MaxValue);

    public int Count => End - First;
}
