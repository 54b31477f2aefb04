using System.Runtime.InteropServices;

namespace Hcf.Radio;

/// <summary>One radio link from a ray tracer or a measurement. Run folders store its bytes, so its layout must not change.</summary>
/// <param name="AngleDeg">The azimuth, or NaN if it is not given. The same holds for <paramref name="ElevationDeg"/>.</param>
/// <param name="KFactorDb">The K-factor, or negative infinity for an NLOS link.</param>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct GivenLink(
    int Epoch, short Site, short User, double GainDb, double AngleDeg, double ElevationDeg, double KFactorDb);

/// <summary>The radio links of some epochs, which are repeated cyclically. A site and a user without a link have no path.</summary>
internal sealed class GivenLinks
{
    private readonly GivenLink[] _links;
    private readonly Dictionary<(int Epoch, int Site), (int First, int Count)> _ranges = [];

    /// <param name="links">The links. Each epoch from 0 to the last must have at least one.</param>
    public GivenLinks(IEnumerable<GivenLink> links)
    {
        _links = [.. links.OrderBy(link => (link.Epoch, link.Site, link.User))];
        foreach ((int index, GivenLink link) in _links.Index())
        {
            (int first, int count) = _ranges.GetValueOrDefault((link.Epoch, link.Site), (index, 0));
            _ranges[(link.Epoch, link.Site)] = (first, count + 1);
        }

        Epochs = _links[^1].Epoch + 1;
        Sites = _links.Max(link => link.Site) + 1;
        Users = _links.Max(link => link.User) + 1;
        HasAngles = _links.Any(link => !double.IsNaN(link.AngleDeg));
        HasElevations = _links.Any(link => !double.IsNaN(link.ElevationDeg));
        HasKFactors = _links.Any(link => double.IsFinite(link.KFactorDb));
    }

    /// <summary>All links, sorted by epoch, site and user.</summary>
    public ReadOnlySpan<GivenLink> All => _links;

    public int Epochs { get; }

    /// <summary>The minimum number that a network needs for these links.</summary>
    public int Sites { get; }

    /// <inheritdoc cref="Sites"/>
    public int Users { get; }

    public bool HasAngles { get; }

    public bool HasElevations { get; }

    public bool HasKFactors { get; }

    public ReadOnlySpan<GivenLink> Of(long epoch, int site)
    {
        (int first, int count) = _ranges.GetValueOrDefault(((int)(epoch % Epochs), site));
        return _links.AsSpan(first, count);
    }
}
