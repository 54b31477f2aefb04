namespace Hcf.Testing;

/// <summary>Comparisons by relative error, since SE spans many orders of magnitude.</summary>
internal static class Near
{
    public static void Equal(double expected, double actual, double tolerance, string what = "") => Assert.True(
        Math.Abs(actual - expected) <= tolerance * Math.Abs(expected),
        FormattableString.Invariant($"{what} is {actual:r} where {expected:r} is right, to {tolerance:g2}"));

    public static void Equal(IReadOnlyList<double> expected, IReadOnlyList<double> actual, double tolerance, string what = "")
    {
        Assert.Equal(expected.Count, actual.Count);
        for (int i = 0; i < expected.Count; i++)
        {
            Equal(expected[i], actual[i], tolerance, $"{what}[{i}]");
        }
    }
}
