using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

internal static class OrderStatistic
{
    /// <summary>The value that sorting would put at the index <paramref name="rank"/>, by quickselect. It reorders the values.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static double Select(Span<double> values, int rank)
    {
        for (int left = 0, right = values.Length - 1; left < right;)
        {
            double pivot = values[rank];
            int low = left, high = right;
            while (low <= high)
            {
                while (values[low] < pivot)
                {
                    low++;
                }

                while (values[high] > pivot)
                {
                    high--;
                }

                if (low <= high)
                {
                    (values[low], values[high]) = (values[high], values[low]);
                    low++;
                    high--;
                }
            }

            left = high < rank ? low : left;
            right = rank < low ? high : right;
        }

        return values[rank];
    }
}
