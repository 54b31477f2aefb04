namespace Hcf.Numerics;

/// <summary>Bessel functions of the first kind. All orders together cost about as much as a single order.</summary>
internal static class Bessel
{
    /// <summary>An order beyond which |J_n(x)| is below 1e-18.</summary>
    public static int LastOrder(double x) => (int)(x + 13 * Math.Cbrt(x)) + 12;

    /// <summary>Writes J_0(x), J_1(x), … for x ≥ 1, by Miller's downward recurrence, normalised with J_0 + 2 J_2 + 2 J_4 + … = 1.</summary>
    public static void Orders(double x, Span<double> values)
    {
        values.Clear();
        double above = 0, current = 1e-200, total = 0;
        for (int n = LastOrder(x) + 8; n >= 0; n--)
        {
            if (n < values.Length)
            {
                values[n] = current;
            }

            total += n == 0 ? current : n % 2 == 0 ? 2 * current : 0;
            (above, current) = (current, 2 * n / x * current - above);
        }

        foreach (ref double value in values)
        {
            value /= total;
        }
    }
}
