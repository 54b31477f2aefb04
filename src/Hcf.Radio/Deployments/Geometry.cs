using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The distances and directions from one site at a time to all users of a drop.</summary>
internal sealed class Geometry
{
    private readonly Deployment _deployment;
    private readonly LaneTable _users, _ground;

    public Geometry(NetworkShape shape)
    {
        _deployment = shape.Deployment;
        _users = new(shape.Arena, 3, shape.Users);
        _ground = new(shape.Arena, 1, shape.Users);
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
        double side = _deployment.Area.SideM;
        for (int chunk = 0; chunk < xs.Length; chunk++)
        {
            Lanes x = xs[chunk] - place.X, y = ys[chunk] - place.Y;
            if (_deployment.Area.WrapsAround)
            {
                x = x.Minus(Lanes.Round(x / side), side);
                y = y.Minus(Lanes.Round(y / side), side);
            }

            squares[chunk] = Normalise(x, y, chunk, cosine, sine);
        }

        if (array.AzimuthDeg is { } azimuth)
        {
            Orient(azimuth, cosine, sine);
        }

        if (drop.Elevation is var (elevationCosine, elevationSine))
        {
            FindElevations(array, elevationCosine[site], elevationSine[site]);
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

    private void FindElevations(in DeployedSite site, LaneSpan cosine, LaneSpan sine)
    {
        for (int chunk = 0; chunk < cosine.Length; chunk++)
        {
            Normalise(Lanes.Sqrt(SquaredGround[chunk]), -HeightGap(site, chunk), chunk, cosine, sine);
        }
    }
}
