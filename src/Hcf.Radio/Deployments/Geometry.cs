using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The distances and directions from one site at a time to all users of a drop.</summary>
internal sealed class Geometry
{
    private readonly Deployment _deployment;
    private readonly WrapAround _wrap;
    private readonly LaneTable _users, _ground;

    /// <summary>cos α and sin α of the selected site, if the drop holds no elevations.</summary>
    private readonly LaneTable _elevation;

    public Geometry(NetworkShape shape)
    {
        _deployment = shape.Deployment;
        _users = new(shape.Arena, 3, shape.Users);
        _ground = new(shape.Arena, 1, shape.Users);
        _elevation = new(shape.Arena, 2, shape.Users);
        _wrap = new(_deployment.Area);
        for (int k = 0; k < shape.Users; k++)
        {
            _users[2, k] = _deployment.Users.HeightOf(k);
        }
    }

    public LaneSpan UserHeights => _users[2];

    /// <summary>[user]: the squared distance on the ground from the selected site, in m².</summary>
    public LaneSpan SquaredGround => _ground[0];

    public void Place(Position[] users)
    {
        for (int k = 0; k < users.Length; k++)
        {
            (_users[0, k], _users[1, k]) = users[k];
        }
    }

    /// <summary>A site's height above each user of a chunk, in metres.</summary>
    [MethodImpl(Lanes.Inline)]
    public Lanes HeightGap(in DeployedSite site, int chunk) =>
        site.HeightGapM is { } gap ? gap - (UserHeights[chunk] - _deployment.Users.CommonHeightM) : site.HeightM - UserHeights[chunk];

    /// <summary>Finds a site's distances, and writes its directions into the drop.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void SelectSite(Drop drop, int site)
    {
        ref readonly DeployedSite array = ref drop.Shape.Sites[site];
        LaneSpan cosine = drop.Cosine[site], sine = drop.Sine[site], xs = _users[0], ys = _users[1], squares = _ground[0];
        Position place = drop.SitePlaces[site];
        for (int chunk = 0; chunk < xs.Length; chunk++)
        {
            ComplexLanes offset = _wrap.Shortest(new(xs[chunk] - place.X, ys[chunk] - place.Y));
            squares[chunk] = Normalise(offset.Re, offset.Im, chunk, cosine, sine);
        }

        if (drop.AzimuthDeg(site) is { } azimuth)
        {
            Orient(azimuth, cosine, sine);
        }

        // The tilt and the pattern use the true elevation, even if the channel model has none.
        if (drop.Elevation is not null || array.TiltDeg != 0 || array.IsDirectional)
        {
            FindElevations(array, ElevationCosine(drop, site), ElevationSine(drop, site));
        }

        if (array.TiltDeg != 0)
        {
            Tilt(array.TiltDeg, cosine, sine, ElevationCosine(drop, site), ElevationSine(drop, site));
        }
    }

    /// <summary>Multiplies the selected site's gains by the gain of its antennas towards each user.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void ApplyPattern(Drop drop, int site)
    {
        const double PeakDb = 8, BeamWidthDeg = 65, MostLossDb = 30;
        if (!drop.Shape.Sites[site].IsDirectional)
        {
            return;
        }

        LaneSpan cosine = ElevationCosine(drop, site), sine = ElevationSine(drop, site);
        for (int k = 0; k < drop.Shape.Users; k++)
        {
            // TR 38.901, Table 7.3-1.
            double azimuth = double.RadiansToDegrees(Math.Atan2(drop.Sine[site, k], drop.Cosine[site, k]));
            double elevation = double.RadiansToDegrees(Math.Atan2(sine.At(0, k), cosine.At(0, k)));
            double lossDb = Math.Min(12 * (azimuth * azimuth + elevation * elevation) / (BeamWidthDeg * BeamWidthDeg), MostLossDb);
            drop.Gain[site, k] *= double.Exp10((PeakDb - lossDb) / 10);
        }
    }

    /// <summary>Turns the directions into those that an array sees which leans down (TR 38.901, equations 7.1-7 and 7.1-8).</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void Tilt(double tiltDeg, LaneSpan cosine, LaneSpan sine, LaneSpan elevationCosine, LaneSpan elevationSine)
    {
        (double down, double level) = double.SinCosPi(tiltDeg / 180);
        for (int chunk = 0; chunk < cosine.Length; chunk++)
        {
            Lanes forward = elevationCosine[chunk] * cosine[chunk], left = elevationCosine[chunk] * sine[chunk];
            Lanes ahead = forward * level - elevationSine[chunk] * down, up = forward * down + elevationSine[chunk] * level;
            elevationCosine[chunk] = Lanes.Sqrt(Normalise(ahead, left, chunk, cosine, sine));
            elevationSine[chunk] = up;
        }
    }

    /// <summary>Writes the cosine and sine of a vector's angle, and returns its squared length. A zero vector has the angle 0.</summary>
    [MethodImpl(Lanes.Inline)]
    private static Lanes Normalise(Lanes x, Lanes y, int chunk, LaneSpan cosine, LaneSpan sine)
    {
        Lanes squared = (x * x).Plus(y, y), inverse = 1.0 / Lanes.Sqrt(squared);
        cosine[chunk] = Lanes.IfPositive(squared, x * inverse, 1.0);
        sine[chunk] = Lanes.IfPositive(squared, y * inverse);
        return squared;
    }

    /// <summary>Rotates angles, which go anticlockwise from east, to an array whose azimuth goes clockwise from north.</summary>
    private static void Orient(double azimuthDeg, LaneSpan cosine, LaneSpan sine)
    {
        (double north, double east) = double.SinCosPi((90 - azimuthDeg) / 180);
        for (int chunk = 0; chunk < cosine.Length; chunk++)
        {
            ComplexLanes rotated = new ComplexLanes(cosine[chunk], sine[chunk]).TimesConjugate(new(east, north));
            cosine[chunk] = rotated.Re;
            sine[chunk] = rotated.Im;
        }
    }

    private LaneSpan ElevationCosine(Drop drop, int site) => drop.Elevation is var (cosine, _) ? cosine[site] : _elevation[0];

    private LaneSpan ElevationSine(Drop drop, int site) => drop.Elevation is var (_, sine) ? sine[site] : _elevation[1];

    private void FindElevations(in DeployedSite site, LaneSpan cosine, LaneSpan sine)
    {
        for (int chunk = 0; chunk < cosine.Length; chunk++)
        {
            Normalise(Lanes.Sqrt(SquaredGround[chunk]), -HeightGap(site, chunk), chunk, cosine, sine);
        }
    }
}
