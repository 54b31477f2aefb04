using System.Runtime.InteropServices;

namespace Hcf.Radio;

/// <summary>One path from a ray tracer or a measurement. Run folders hold its bytes, so its layout must stay.</summary>
/// <param name="AngleDeg">NaN if it is not given, like <paramref name="ElevationDeg"/>.</param>
/// <param name="KFactorDb">Negative infinity without a line of sight.</param>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct GivenLink(
    int Epoch, short Site, short User, double GainDb, double AngleDeg, double ElevationDeg, double KFactorDb);

/// <summary>The links of some epochs, which repeat. A site and a user without one have no path.</summary>
internal sealed class GivenLinks
{
    private readonly GivenLink[] _links;
    private readonly Dictionary<(int Epoch, int Site), (int First, int Count)> _runs = [];

    /// <param name="links">At least one, and one in each epoch from 0 to the last.</param>
    public GivenLinks(IEnumerable<GivenLink> links)
    {
        _links = [.. links.OrderBy(link => (link.Epoch, link.Site, link.User))];
        foreach ((int index, GivenLink link) in _links.Index())
        {
            (int first, int count) = _runs.GetValueOrDefault((link.Epoch, link.Site), (index, 0));
            _runs[(link.Epoch, link.Site)] = (first, count + 1);
        }

        Epochs = _links[^1].Epoch + 1;
        Sites = _links.Max(link => link.Site) + 1;
        Users = _links.Max(link => link.User) + 1;
        HasAngles = _links.Any(link => !double.IsNaN(link.AngleDeg));
        HasElevations = _links.Any(link => !double.IsNaN(link.ElevationDeg));
        HasKFactors = _links.Any(link => double.IsFinite(link.KFactorDb));
    }

    /// <summary>By epoch, site and user.</summary>
    public ReadOnlySpan<GivenLink> All => _links;

    public int Epochs { get; }

    /// <summary>The fewest that a network must have.</summary>
    public int Sites { get; }

    /// <inheritdoc cref="Sites"/>
    public int Users { get; }

    public bool HasAngles { get; }

    public bool HasElevations { get; }

    public bool HasKFactors { get; }

    public ReadOnlySpan<GivenLink> Of(long epoch, int site)
    {
        (int first, int count) = _runs.GetValueOrDefault(((int)(epoch % Epochs), site));
        return _links.AsSpan(first, count);
    }
}
