using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>P = R Γ⁻¹ R for N × N Hermitian Toeplitz matrices R and Γ in each lane, stored in O(N) numbers.</summary>
/// <remarks>
/// With Γ's predictor a and its error E, the generator is u = (R a)[1:] / √E, and ũ is its reversed conjugate. Then P[i+1,j+1] = P[i,j] +
/// u_i u_j* − ũ_i ũ_j*, so P follows from u and its first column. Each diagonal of P equals its own reverse.
/// </remarks>
internal static class Sandwich
{
    /// <summary>sums[m] = Σ_b P[b+m,b].</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void DiagonalSums(ComplexSpan firstColumn, ComplexSpan generator, ComplexSpan sums)
    {
        int size = firstColumn.Length;
        for (nint m = 0; m < size; m++)
        {
            // The terms of u and of ũ are the same products in reverse order. Their combined weights are antisymmetric.
            ComplexLanes sum = firstColumn[m] * (double)(size - m);
            Lanes weight = (double)(size - 2 - m);
            for (nint low = 0, high = size - 2 - m; low < high; low++, high--)
            {
                ComplexLanes step = generator[low + m].TimesConjugate(generator[low]).MinusConjugate(generator[high + m], generator[high]);
                sum = new(sum.Re.Plus(step.Re, weight), sum.Im.Plus(step.Im, weight));
                weight -= 2.0;
            }

            sums[m] = sum;
        }
    }

    /// <summary>
    /// Writes the first entries of diagonal m of scale · (T − P), for a Toeplitz T. The diagonal starts with first · scale.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public static void ComplementDiagonal(ComplexLanes first, ComplexSpan generator, nint m, Lanes scale, ComplexSpan entries)
    {
        ComplexLanes entry = first;
        entries[0] = entry * scale;
        for (nint low = 0, high = generator.Length - 1 - m; low + 1 < entries.Length; low++, high--)
        {
            entry += generator[high + m].TimesConjugate(generator[high]).MinusConjugate(generator[low + m], generator[low]);
            entries[low + 1] = entry * scale;
        }
    }

    /// <summary>
    /// Writes the products x[b+m] x[b]* of diagonal m, with the second half reversed and added to the first. Their inner product with the
    /// first half of P's diagonal m is that diagonal's term of xᴴ P x.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public static void FoldedProducts(ComplexSpan x, nint m, ComplexSpan products)
    {
        nint low = 0, high = x.Length - 1 - m;
        for (; low < high; low++, high--)
        {
            products[low] = x[low + m].TimesConjugate(x[low]).PlusConjugate(x[high + m], x[high]);
        }

        if (low == high)
        {
            products[low] = x[low + m].TimesConjugate(x[low]);
        }
    }
}
