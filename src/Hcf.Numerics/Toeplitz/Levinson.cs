using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>
/// The Levinson recursion for a positive definite Hermitian Toeplitz matrix Γ in each lane: Γ[a,b] = γ[a−b]. Each method takes O(N²) time.
/// </summary>
/// <remarks>
/// The predictor a of order n has a[0] = 1 and Γ a = E_n e_0 in the leading n + 1 rows. Only the reflection coefficients and 1/E_n are
/// stored. Rebuilding the predictors from them is cheaper than reading N²/2 stored values.
/// </remarks>
internal readonly ref struct Levinson(ComplexSpan column, ComplexSpan reflection, LaneSpan inverseError, ComplexSpan predictor)
{
    private readonly ComplexSpan _column = column;
    private readonly ComplexSpan _reflection = reflection;
    private readonly LaneSpan _inverseError = inverseError;
    private readonly ComplexSpan _predictor = predictor;

    /// <summary>Factors the N × N matrix Γ and solves Γ x = b. Afterwards, the predictor has the highest order.</summary>
    /// <returns>The last prediction error, or 0 after a breakdown. In exact arithmetic, it is at least λ_min(Γ).</returns>
    [MethodImpl(Lanes.Kernel)]
    public Lanes Factor(ComplexSpan b, ComplexSpan x)
    {
        ComplexSpan column = _column, a = _predictor;
        Lanes error = column[0].Re, inverse = 1.0 / error;
        a[0] = new(1.0, 0.0);
        _inverseError[0] = inverse;
        x[0] = b[0] * inverse;
        for (nint n = 1; n < column.Length; n++)
        {
            ComplexLanes mismatch = default, residual = b[n];
            for (nint i = 0; i < n; i++)
            {
                ComplexLanes entry = column[n - i];
                mismatch -= entry * a[i];
                residual -= entry * x[i];
            }

            ComplexLanes k = mismatch * inverse;
            error = Lanes.IfPositive(error, error.Minus(error, k.Power()));
            inverse = 1.0 / error;
            _reflection[n] = k;
            _inverseError[n] = inverse;
            RaiseOrder(a, n, k, x, residual * inverse);
        }

        return Lanes.IfPositive(error, error);
    }

    /// <summary>Solves Γ x = b after <see cref="Factor"/>.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Solve(ComplexSpan b, ComplexSpan x)
    {
        ComplexSpan column = _column, a = _predictor;
        a[0] = new(1.0, 0.0);
        x[0] = b[0] * _inverseError[0];
        for (nint n = 1; n < column.Length; n++)
        {
            RaiseOrder(a, n, _reflection[n], x, (b[n] - Convolve(column, x, n)) * _inverseError[n]);
        }
    }

    /// <summary>x ← L x for Γ = L Lᴴ, after <see cref="Factor"/>. This turns white noise into noise with the covariance Γ.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Colour(ComplexSpan x)
    {
        ComplexSpan a = _predictor;
        x[0] *= 1.0 / Lanes.Sqrt(_inverseError[0]);
        for (nint n = 1; n < x.Length; n++)
        {
            ComplexLanes k = _reflection[n];
            for (nint low = 1, high = n - 1; low <= high; low++, high--)
            {
                ComplexLanes front = a[low], back = a[high];
                a[low] = front.PlusConjugate(k, back);
                a[high] = back.PlusConjugate(k, front);
            }

            a[n] = k;
            x[n] = x[n] * (1.0 / Lanes.Sqrt(_inverseError[n])) - Convolve(a, x, n);
        }
    }

    /// <summary>Σ_{i&lt;n} filter[n−i] x[i].</summary>
    [MethodImpl(Lanes.Inline)]
    private static ComplexLanes Convolve(ComplexSpan filter, ComplexSpan x, nint n)
    {
        ComplexLanes sum = default;
        for (nint i = 0; i < n; i++)
        {
            sum += filter[n - i] * x[i];
        }

        return sum;
    }

    /// <summary>Takes the predictor to order n, and adds <paramref name="step"/> times its reversed conjugate to x.</summary>
    [MethodImpl(Lanes.Inline)]
    private static void RaiseOrder(ComplexSpan a, nint n, ComplexLanes k, ComplexSpan x, ComplexLanes step)
    {
        for (nint low = 1, high = n - 1; low <= high; low++, high--)
        {
            ComplexLanes front = a[low], back = a[high], first = x[low], last = x[high];
            ComplexLanes newFront = front.PlusConjugate(k, back), newBack = back.PlusConjugate(k, front);
            a[low] = newFront;
            a[high] = newBack;
            x[low] = first.PlusConjugate(step, newBack);
            x[high] = last.PlusConjugate(step, newFront);
        }

        a[n] = k;
        x[0] = x[0].PlusConjugate(step, k);
        x[n] = step;
    }
}
