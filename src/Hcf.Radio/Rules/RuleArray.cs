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
internal sealed record RuleArray(ArrayKind Kind, int[] Shape, double[] Values)
{
    public Span<Complex> AsComplex => MemoryMarshal.Cast<double, Complex>(Values.AsSpan());

    public static RuleArray Zeros(ArrayKind kind, params int[] shape) => new(kind, shape, new double[LengthOf(kind, shape)]);

    /// <summary>The number of values.</summary>
    public static long LengthOf(ArrayKind kind, int[] shape) =>
        shape.Aggregate(kind == ArrayKind.Complex ? 2L : 1L, (product, size) => checked(product * size));

    public static RuleArray Of(ArrayKind kind, double number) => new(kind, [], [number]);

    public static RuleArray Of(ArrayKind kind, int length, Func<int, double> entry)
    {
        RuleArray array = Zeros(kind, length);
        for (int index = 0; index < length; index++)
        {
            array.Values[index] = entry(index);
        }

        return array;
    }

    public static RuleArray Of(ArrayKind kind, int rows, int columns, Func<int, int, double> entry) =>
        Of(kind, rows * columns, index => entry(index / columns, index % columns)) with { Shape = [rows, columns] };
}
