namespace Hcf.Reports;

/// <summary>Keeps the report of a large sweep to a size that a browser opens.</summary>
internal static class Selection
{
    /// <summary>Selects evenly spaced items, including the first and the last. The limit on their number is never below two.</summary>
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
