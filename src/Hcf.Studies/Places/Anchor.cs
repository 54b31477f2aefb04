using System.Globalization;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The point in the input files that is the origin of a case's positions. Those are in metres east and north of it.</summary>
/// <param name="Point">The point in the files' coordinates: metres, or longitude and latitude.</param>
internal sealed record Anchor(Position Point, bool IsGeographic)
{
    // WGS 84.
    private const double EquatorM = 6_378_137, EccentricitySquared = 6.69437999014e-3;

    /// <summary>The mean position of the cBSs, or else of all places.</summary>
    public static Anchor Of(PlacesFile file)
    {
        Position first = file.Places[0].Position;

        // Differences of longitude are wrapped to ±180°, so that the mean is also correct across the date line.
        double East(Position place) => file.IsGeographic ? first.X + Math.IEEERemainder(place.X - first.X, 360) : place.X;
        Position Mean(Position[] places) => new(places.Average(East), places.Average(place => place.Y));
        Position centre = file.CentralPositions switch
        {
            [] => Mean([.. file.Places.Select(place => place.Position)]),
            [Position only] => only,
            var several => Mean(several),
        };
        return new Anchor(centre, file.IsGeographic);
    }

    /// <summary>Converts file coordinates to metres from the anchor. Degrees are projected onto the tangent plane.</summary>
    /// <remarks>The error of the projection is at most 0.01% within 80 km, and 0.3% within 500 km.</remarks>
    public Position ToLocal(Position place)
    {
        if (!IsGeographic)
        {
            return new(place.X - Point.X, place.Y - Point.Y);
        }

        ((double x, double east, double z), (double x0, _, double z0)) = (EarthCentred(place), EarthCentred(Point));
        (double sine, double cosine) = double.SinCosPi(Point.Y / 180);
        return new(east + 0.0, (cosine * (z - z0)) - (sine * (x - x0)) + 0.0);
    }

    /// <summary>The inverse of <see cref="ToLocal"/>: converts metres from the anchor to file coordinates.</summary>
    public Position ToFile(Position measured)
    {
        if (!IsGeographic)
        {
            return new(measured.X + Point.X, measured.Y + Point.Y);
        }

        // Each step corrects the remaining error with the formulas for a sphere. At most a few percent of the error remain.
        const double DegreeM = EquatorM * Math.PI / 180;
        Position place = Point;
        for (int step = 0; step < 12; step++)
        {
            Position reached = ToLocal(place);
            place = new(
                place.X + ((measured.X - reached.X) / (DegreeM * double.CosPi(place.Y / 180))),
                place.Y + ((measured.Y - reached.Y) / DegreeM));
        }

        return place with { X = Math.IEEERemainder(place.X, 360) };
    }

    /// <summary>The straight-line distance in metres. Unlike the projection, it is also large on the far side of the Earth.</summary>
    public double DistanceTo(Position place)
    {
        ((double x, double y, double z), (double x0, double y0, double z0)) =
            IsGeographic ? (EarthCentred(place), EarthCentred(Point)) : ((place.X, place.Y, 0), (Point.X, Point.Y, 0));
        return double.Hypot(double.Hypot(x - x0, y - y0), z - z0);
    }

    public override string ToString() => IsGeographic
        ? string.Create(CultureInfo.InvariantCulture, $"lat {Point.Y:0.######}, lon {Point.X:0.######}")
        : string.Create(CultureInfo.InvariantCulture, $"x {Math.Round(Point.X, 1) + 0.0} m, y {Math.Round(Point.Y, 1) + 0.0} m");

    /// <summary>Earth-centred coordinates in metres, with x towards the anchor's meridian and z towards the north pole.</summary>
    private (double X, double Y, double Z) EarthCentred(Position place)
    {
        (double sine, double cosine) = double.SinCosPi(place.Y / 180);
        (double east, double along) = double.SinCosPi((place.X - Point.X) / 180);
        double radius = EquatorM / Math.Sqrt(1 - (EccentricitySquared * sine * sine));
        return (radius * cosine * along, radius * cosine * east, radius * (1 - EccentricitySquared) * sine);
    }
}
