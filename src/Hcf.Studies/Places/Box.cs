using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The bounding box of some positions.</summary>
internal readonly record struct Box(Position Low, Position High)
{
    public double Width => High.X - Low.X;

    public double Height => High.Y - Low.Y;

    /// <summary>The distance from the origin to the nearest point of the box.</summary>
    public double FromOrigin => GapTo(default);

    public static Box Around(IEnumerable<Position> places) => places.Select(place => new Box(place, place)).Aggregate((a, b) => new Box(
        new(Math.Min(a.Low.X, b.Low.X), Math.Min(a.Low.Y, b.Low.Y)), new(Math.Max(a.High.X, b.High.X), Math.Max(a.High.Y, b.High.Y))));

    /// <summary>The distance between two boxes, or 0 if they touch or overlap.</summary>
    public double GapTo(Box other) => double.Hypot(
        Math.Max(0, Math.Max(Low.X - other.High.X, other.Low.X - High.X)),
        Math.Max(0, Math.Max(Low.Y - other.High.Y, other.Low.Y - High.Y)));
}
