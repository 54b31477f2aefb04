using System.Drawing;

namespace Hcf.Reports;

/// <summary>Places each label near its point and inside the plot, so that it covers no marker and no earlier label.</summary>
internal sealed class LabelPlacer(RectangleF plot)
{
    private static readonly float[] Distances = [7, 16, 27, 40, 56, 75];
    private static readonly (float X, float Y)[] Directions =
        [(0, -1), (1, 0), (-1, 0), (0, 1), (0.7f, -0.7f), (-0.7f, -0.7f), (0.7f, 0.7f), (-0.7f, 0.7f)];

    private readonly List<RectangleF> _taken = [];

    public void Reserve(double x, double y, double radius) =>
        _taken.Add(new RectangleF((float)(x - radius), (float)(y - radius), (float)(2 * radius), (float)(2 * radius)));

    /// <summary>Returns the label's box. If no nearby position is free, it uses the position with the smallest overlap.</summary>
    public RectangleF Place(PointF point, SizeF size)
    {
        RectangleF best = default;
        float least = float.PositiveInfinity;
        for (int at = 0; least > 0 && at < Distances.Length * Directions.Length; at++)
        {
            ((float x, float y), float distance) = (Directions[at % Directions.Length], Distances[at / Directions.Length]);
            RectangleF box = new(
                Math.Clamp(point.X + (x * distance) + ((Math.Sign(x) - 1) * size.Width / 2), plot.Left, plot.Right - size.Width),
                Math.Clamp(point.Y + (y * distance) + ((Math.Sign(y) - 1) * size.Height / 2), plot.Top, plot.Bottom - size.Height),
                size.Width,
                size.Height);
            float covered = 0;
            foreach (RectangleF other in _taken)
            {
                var both = RectangleF.Intersect(box, other);
                covered += both.Width * both.Height;
            }

            (best, least) = covered < least ? (box, covered) : (best, least);
        }

        _taken.Add(best);
        return best;
    }
}
