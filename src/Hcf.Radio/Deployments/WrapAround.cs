using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The copies of an area that fill the plane. A radio link goes to the nearest copy of its site.</summary>
internal sealed class WrapAround
{
    private readonly bool _isSquare;

    /// <summary>The distance to the next copy. It is 0 if the area does not wrap around.</summary>
    private readonly double _periodM;

    /// <summary>The direction to the next copy of a city of hexagons, as a unit vector.</summary>
    private readonly Position _axis;

    public WrapAround(Area area)
    {
        _isSquare = area.Shape == AreaShape.Square;

        // With r rings and ω = e^(jπ/3), the next copy lies at d (r + 1 + r ω).
        Position step = new(1 + 1.5 * area.Rings, area.Rings * Area.Root3 / 2);
        double length = double.Hypot(step.X, step.Y);
        _axis = new(step.X / length, step.Y / length);
        _periodM = !area.WrapsAround ? 0 : _isSquare ? area.SquaresAcross * area.SideM : length * area.SpacingM;
    }

    /// <summary>The longest distance between two points. It is infinite if the area does not wrap around.</summary>
    public double LongestM => _periodM == 0 ? double.PositiveInfinity : _periodM / (_isSquare ? Math.Sqrt(2) : Area.Root3);

    /// <summary>The shortest of the offsets to all copies of a point. An offset is x + jy.</summary>
    [MethodImpl(Lanes.Inline)]
    public ComplexLanes Shortest(ComplexLanes offset)
    {
        if (_periodM == 0 || _isSquare)
        {
            return _periodM == 0 ? offset : Reduce(offset, _periodM, _periodM);
        }

        // Seen along the axis, the copies form two rectangular grids. The second lies at the centres of the first one's rectangles.
        double heightM = Area.Root3 * _periodM;
        ComplexLanes axis = new(_axis.X, _axis.Y), turned = offset.TimesConjugate(axis);
        ComplexLanes first = Reduce(turned, _periodM, heightM);
        ComplexLanes second = Reduce(turned - new ComplexLanes(_periodM / 2, heightM / 2), _periodM, heightM);
        Lanes excess = first.Power() - second.Power();
        return new ComplexLanes(Lanes.IfPositive(excess, second.Re, first.Re), Lanes.IfPositive(excess, second.Im, first.Im)) * axis;
    }

    /// <summary>The shortest offset from one point to another.</summary>
    [MethodImpl(Lanes.Kernel)]
    public Position Offset(Position from, Position to)
    {
        ComplexLanes offset = Shortest(new(to.X - from.X, to.Y - from.Y));
        return new(offset.Re[0], offset.Im[0]);
    }

    /// <summary>The shortest distance on the ground between two points.</summary>
    public double DistanceM(Position a, Position b)
    {
        (double x, double y) = Offset(a, b);
        return double.Hypot(x, y);
    }

    [MethodImpl(Lanes.Inline)]
    private static ComplexLanes Reduce(ComplexLanes offset, double width, double height) =>
        new(offset.Re.Minus(Lanes.Round(offset.Re / width), width), offset.Im.Minus(Lanes.Round(offset.Im / height), height));
}
