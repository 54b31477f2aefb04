namespace Hcf.Reports;

/// <summary>The designs that no other design beats in one metric without being worse in another.</summary>
internal static class ParetoFront
{
    private static readonly Style Band = new("#C8CDD3", Width: 5), Halo = new(Band.Colour, null, Shape.Circle) { Size = 7 };

    public static LegendEntry Entry { get; } = new("Pareto front", Band);

    /// <summary>The front, with the best first score first. A higher score is better, and designs with equal scores all count.</summary>
    public static T[] Of<T>(IEnumerable<T> designs, Func<T, (double First, double Second)> scores)
    {
        List<T> front = [];
        foreach (T design in designs.OrderByDescending(scores))
        {
            if (front.Count == 0 || scores(design).Second > scores(front[^1]).Second || scores(design) == scores(front[^1]))
            {
                front.Add(design);
            }
        }

        return [.. front];
    }

    /// <summary>Draws a step at each design, because the previous design is the best until there. Draw the markers afterwards.</summary>
    public static void Draw(Chart chart, (double X, double Y)[] front)
    {
        chart.Plot(
            [.. front.SelectMany(point => new[] { point.X, point.X }).Skip(1)],
            [.. front.SelectMany(point => new[] { point.Y, point.Y }).SkipLast(1)],
            Band);
        chart.Plot(Array.ConvertAll(front, point => point.X), Array.ConvertAll(front, point => point.Y), Halo);
    }
}
