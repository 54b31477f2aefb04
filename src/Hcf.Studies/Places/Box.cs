using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The smallest rectangle that holds some places.</summary>
internal readonly record struct Box(Position Low, Position High)
{
    public double Width => High.X - Low.X;

    public double Height => High.Y - Low.Y;

    /// <summary>The way from the origin to its nearest point.</summary>
    public double FromOrigin => GapTo(default);

    public static Box Around(IEnumerable<Position> places) => places.Select(place => new Box(place, place)).Aggregate((a, b) => new Box(
        new(Math.Min(a.Low.X, b.Low.X), Math.Min(a.Low.Y, b.Low.Y)), new(Math.Max(a.High.X, b.High.X), Math.Max(a.High.Y, b.High.Y))));

    /// <summary>0 if the two meet.</summary>
    public double GapTo(Box other) => double.Hypot(
        Math.Max(0, Math.Max(Low.X - other.High.X, other.Low.X - High.X)),
        Math.Max(0, Math.Max(Low.Y - other.High.Y, other.Low.Y - High.Y)));
}
