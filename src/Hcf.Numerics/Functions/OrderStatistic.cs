using System.Runtime.CompilerServices;

namespace Hcf.Numerics;

/// <summary>One value of a sorted list, without sorting it.</summary>
internal static class OrderStatistic
{
    /// <summary>The value that would stand at <paramref name="rank"/>, from 0, by Hoare's selection. The values are reordered.</summary>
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
                    low = low + 1;
                    high = high - 1;
                }
            }

            left = high < rank ? low : left;
            right = rank < low ? high : right;
        }

        return values[rank];
    }
}
