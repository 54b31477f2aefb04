using System.Numerics;
using System.Runtime.InteropServices;

namespace Hcf.Radio;

internal enum ArrayKind
{
    Real,
    Whole,
    Truth,
    Complex,
}

/// <summary>An argument or an answer of a rule. A number has an empty shape.</summary>
/// <param name="Values">The entries, with the last index changing fastest. A complex entry is two values.</param>
internal sealed record RuleArray(ArrayKind Kind, int[] Shape, ArraySegment<double> Values)
{
    public Span<Complex> AsComplex => MemoryMarshal.Cast<double, Complex>(Values.AsSpan());

    /// <summary>The number of values.</summary>
    public static long LengthOf(ArrayKind kind, int[] shape) =>
        shape.Aggregate(kind == ArrayKind.Complex ? 2L : 1L, (product, size) => checked(product * size));

    public static RuleArray Of(ArrayKind kind, double number) => new(kind, [], new[] { number });

    public static RuleArray Of(ArrayKind kind, int length, Func<int, double> entry)
    {
        double[] values = new double[length];
        for (int index = 0; index < length; index++)
        {
            values[index] = entry(index);
        }

        return new(kind, [length], values);
    }

    public static RuleArray Of(ArrayKind kind, int rows, int columns, Func<int, int, double> entry) =>
        Of(kind, rows * columns, index => entry(index / columns, index % columns)) with { Shape = [rows, columns] };
}
