using System.Globalization;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The point of the user's files from which a case's places are measured, in metres east and north.</summary>
/// <param name="Point">In the files' metres, or as longitude and latitude.</param>
internal sealed record Anchor(Position Point, bool IsGeographic)
{
    // WGS 84.
    private const double EquatorM = 6_378_137, EccentricitySquared = 6.69437999014e-3;

    /// <summary>The cBS, or else the mean of the places.</summary>
    public static Anchor Of(PlacesFile file)
    {
        Position first = file.Places[0].Position;

        // Longitudes are taken the short way round, so that places on both sides of the date line have their middle between them.
        double East(Place place) => file.IsGeographic ? first.X + Math.IEEERemainder(place.Position.X - first.X, 360) : place.Position.X;
        return new Anchor(
            file.Places.FirstOrDefault(place => place.IsCentral)?.Position
                ?? new Position(file.Places.Average(East), file.Places.Average(place => place.Position.Y)),
            file.IsGeographic);
    }

    /// <summary>
    /// Degrees go onto the plane that touches the ellipsoid here, which is true to 0.01% within 80 km and 0.3% within 500.
    /// </summary>
    public Position Measure(Position place)
    {
        if (!IsGeographic)
        {
            return new(place.X - Point.X, place.Y - Point.Y);
        }

        ((double x, double east, double z), (double x0, _, double z0)) = (InSpace(place), InSpace(Point));
        (double sine, double cosine) = double.SinCosPi(Point.Y / 180);
        return new(east + 0.0, (cosine * (z - z0)) - (sine * (x - x0)) + 0.0);
    }

    /// <summary>The inverse of <see cref="Measure"/>: a place in the files' own coordinates.</summary>
    public Position Locate(Position measured)
    {
        if (!IsGeographic)
        {
            return new(measured.X + Point.X, measured.Y + Point.Y);
        }

        // Each step goes the rest of the way as on a sphere, which leaves a few percent of it at most.
        const double DegreeM = EquatorM * Math.PI / 180;
        Position place = Point;
        for (int step = 0; step < 12; step++)
        {
            Position reached = Measure(place);
            place = new(
                place.X + ((measured.X - reached.X) / (DegreeM * double.CosPi(place.Y / 180))),
                place.Y + ((measured.Y - reached.Y) / DegreeM));
        }

        return place with { X = Math.IEEERemainder(place.X, 360) };
    }

    /// <summary>In a straight line, which unlike <see cref="Measure"/> also tells the far side of the Earth.</summary>
    public double DistanceTo(Position place)
    {
        ((double x, double y, double z), (double x0, double y0, double z0)) =
            IsGeographic ? (InSpace(place), InSpace(Point)) : ((place.X, place.Y, 0), (Point.X, Point.Y, 0));
        return double.Hypot(double.Hypot(x - x0, y - y0), z - z0);
    }

    public override string ToString() => IsGeographic
        ? string.Create(CultureInfo.InvariantCulture, $"lat {Point.Y:0.######}, lon {Point.X:0.######}")
        : string.Create(CultureInfo.InvariantCulture, $"x {Math.Round(Point.X, 1) + 0.0} m, y {Math.Round(Point.Y, 1) + 0.0} m");

    /// <summary>From the Earth's centre, with x towards this point's meridian and z towards the north pole.</summary>
    private (double X, double Y, double Z) InSpace(Position place)
    {
        (double sine, double cosine) = double.SinCosPi(place.Y / 180);
        (double east, double along) = double.SinCosPi((place.X - Point.X) / 180);
        double radius = EquatorM / Math.Sqrt(1 - (EccentricitySquared * sine * sine));
        return (radius * cosine * along, radius * cosine * east, radius * (1 - EccentricitySquared) * sine);
    }
}
