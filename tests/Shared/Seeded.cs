using CsCheck;

namespace Hcf.Testing;

/// <summary>Checks a property on the same examples in every run. CsCheck's own seed fixes only the first.</summary>
internal static class Seeded
{
    public static void Holds<T>(this Gen<T> examples, Action<T> property, int count = 100)
    {
        PCG random = new(1, 20_250_425);
        for (int i = 0; i < count; i++)
        {
            property(examples.Generate(random, null, out _));
        }
    }
}
