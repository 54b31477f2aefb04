namespace Hcf.Reports;

/// <summary>Keeps the report of a large sweep to a size that a browser opens.</summary>
internal static class Selection
{
    /// <summary>All items, or as many as allowed at even steps from the first to the last, and two at least.</summary>
    public static T[] Evenly<T>(T[] items, int most)
    {
        var chosen = new T[Math.Min(items.Length, Math.Max(2, most))];
        for (int i = 0; i < chosen.Length; i++)
        {
            chosen[i] = items[i == 0 ? 0 : (int)((long)i * (items.Length - 1) / (chosen.Length - 1))];
        }

        return chosen;
    }
}
