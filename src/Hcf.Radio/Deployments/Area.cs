using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The region in which users and sites are dropped, centred on the origin.</summary>
internal readonly record struct Area(AreaShape Shape, double RadiusM, double SideM, Placement Placement)
{
    /// <summary>Whether distances wrap around the borders of the area.</summary>
    public bool WrapsAround => Shape == AreaShape.Square;

    /// <summary>How far the area reaches from its centre along an axis.</summary>
    public double ReachM => Shape == AreaShape.Disc ? RadiusM : SideM / 2;

    public Position DrawPoint(RandomStream random)
    {
        double first = random.Uniform(), second = random.Uniform();
        if (Shape == AreaShape.Square)
        {
            return new((first - 0.5) * SideM, (second - 0.5) * SideM);
        }

        double radius = RadiusM * (Placement == Placement.UniformArea ? Math.Sqrt(first) : first);
        (double sine, double cosine) = Math.SinCos(2 * Math.PI * second);
        return new(radius * cosine, radius * sine);
    }

    /// <summary>The shortest distance on the ground between two points.</summary>
    public double DistanceM(Position a, Position b) => double.Hypot(Wrap(a.X - b.X), Wrap(a.Y - b.Y));

    private double Wrap(double offset) => WrapsAround ? Math.IEEERemainder(offset, SideM) : offset;
}
