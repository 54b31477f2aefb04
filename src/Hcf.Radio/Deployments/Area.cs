using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The region in which users and sites are dropped: a disc, or a city of squares or hexagons around the origin.</summary>
/// <param name="SideM">The side of one square cell.</param>
internal readonly record struct Area(AreaShape Shape, double RadiusM, double SideM, Placement Placement)
{
    public static readonly double Root3 = Math.Sqrt(3);

    public int Cells { get; init; } = 1;

    /// <summary>The distance between the centres of two hexagons. Their flat sides face east and west.</summary>
    public double SpacingM { get; init; }

    /// <summary>Whether distances wrap around the borders of the area.</summary>
    public bool WrapsAround { get; init; }

    /// <summary>The number of squares along one side of the city.</summary>
    public int SquaresAcross => (int)Math.Sqrt(Cells);

    /// <summary>The number of rings of hexagons around the central one.</summary>
    public int Rings => Cells > 7 ? 2 : Cells > 1 ? 1 : 0;

    /// <summary>How far one cell reaches from its centre along an axis.</summary>
    public double CellReachM => Shape switch { AreaShape.Disc => RadiusM, AreaShape.Square => SideM / 2, _ => SpacingM / Root3 };

    /// <summary>An upper bound on how far the whole area reaches from the origin along an axis.</summary>
    public double ReachM => Shape == AreaShape.Hexagon ? Rings * SpacingM + CellReachM : SquaresAcross * CellReachM;

    /// <summary>The numbers of cells that a shape can have.</summary>
    public static int[] CellCounts(AreaShape shape) =>
        shape switch { AreaShape.Disc => [1], AreaShape.Square => [1, 4, 9, 16], _ => [1, 7, 19] };

    /// <summary>Squares are numbered row by row from the south-west. Hexagons are numbered from the centre outwards.</summary>
    public Position CentreOf(int cell)
    {
        if (Shape == AreaShape.Square)
        {
            double middle = (SquaresAcross - 1) / 2.0;
            return new((cell % SquaresAcross - middle) * SideM, (cell / SquaresAcross - middle) * SideM);
        }

        // Each group of six has one distance from the centre: d, √3 d and 2 d. The second group is turned by 30°.
        (int group, int sixth) = Math.DivRem(cell - 1, 6);
        return cell == 0 ? default
            : group == 1 ? Polar(Root3 * SpacingM, 60 * sixth + 30)
            : Polar((1 + group / 2) * SpacingM, 60 * sixth);
    }

    /// <summary>Draws a point in one cell.</summary>
    public Position DrawPoint(RandomStream random, int cell)
    {
        (Position point, Position centre) = (DrawOffset(random), CentreOf(cell));
        return new(centre.X + point.X, centre.Y + point.Y);
    }

    /// <summary>Draws a point relative to the centre of a cell.</summary>
    public Position DrawOffset(RandomStream random)
    {
        double first = random.Uniform(), second = random.Uniform();
        if (Shape == AreaShape.Square)
        {
            return new((first - 0.5) * SideM, (second - 0.5) * SideM);
        }

        if (Shape == AreaShape.Hexagon)
        {
            // A hexagon consists of three rhombi. Each is spanned by two corners that are 120° apart.
            double cornerDeg = 90 + 120 * Math.Floor(3 * random.Uniform());
            (Position a, Position b) = (Polar(first * CellReachM, cornerDeg), Polar(second * CellReachM, cornerDeg + 120));
            return new(a.X + b.X, a.Y + b.Y);
        }

        double radius = RadiusM * (Placement == Placement.UniformArea ? Math.Sqrt(first) : first);
        (double sine, double cosine) = Math.SinCos(2 * Math.PI * second);
        return new(radius * cosine, radius * sine);
    }

    /// <param name="angleDeg">The angle, anticlockwise from east.</param>
    public static Position Polar(double radiusM, double angleDeg)
    {
        (double sine, double cosine) = double.SinCosPi(angleDeg / 180);
        return new(radiusM * cosine + 0.0, radiusM * sine + 0.0);
    }
}
