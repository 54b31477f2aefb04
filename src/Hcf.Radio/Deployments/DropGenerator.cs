namespace Hcf.Radio;

/// <summary>Draws the epochs of a deployment: positions, gains, angles, pilots and clusters.</summary>
internal sealed class DropGenerator
{
    private readonly NetworkShape _shape;
    private readonly long _seed;
    private readonly Action<Drop>? _cutOff;
    private readonly Geometry _geometry;
    private readonly Propagation[] _ofSite, _propagations;

    /// <param name="cutOff">Sets <see cref="Drop.IsCutOff"/> after the sites are placed. Null if no link can fail.</param>
    public DropGenerator(NetworkShape shape, long seed, Action<Drop>? cutOff = null)
    {
        _cutOff = cutOff;
        _shape = shape;
        _seed = seed;
        _geometry = new(shape);
        Propagation? given = shape.Deployment.Propagation.Links is { } links ? new GivenPropagation(links) : null;
        var ofModel = shape.Deployment.Sites.PathLossModels.ToDictionary(model => model, model => model.NewPropagation(shape));
        _ofSite = Array.ConvertAll(shape.Sites, site => given ?? ofModel[site.PathLoss!]);
        _propagations = [.. _ofSite.Distinct()];
    }

    public void Draw(long epoch, Drop drop)
    {
        PlaceSites(epoch, drop);
        for (int k = 0; k < _shape.Users; k++)
        {
            drop.UserPlaces[k] = _shape.Deployment.PlaceOfUser(_seed, epoch, k);
        }

        _geometry.Place(drop.UserPlaces);
        foreach (Propagation propagation in _propagations)
        {
            propagation.Begin(drop);
        }

        for (int s = 0; s < _ofSite.Length; s++)
        {
            _geometry.SelectSite(drop, s);
            _ofSite[s].Fill(drop, s, _geometry);
            _geometry.ApplyPattern(drop, s);
        }

        drop.Associate();
    }

    /// <summary>Draws only the positions of an epoch's sites, and which of them are cut off.</summary>
    public void PlaceSites(long epoch, Drop drop)
    {
        drop.Seed = _seed;
        drop.Epoch = epoch;
        Area area = _shape.Deployment.Area;
        for (int s = 0; s < _shape.Sites.Length; s++)
        {
            ref readonly DeployedSite site = ref _shape.Sites[s];
            drop.SitePlaces[s] = site.Place ?? area.DrawPoint(drop.Stream(Purpose.SitePlace, site.MastKey), site.Cell);
        }

        _cutOff?.Invoke(drop);
    }
}
