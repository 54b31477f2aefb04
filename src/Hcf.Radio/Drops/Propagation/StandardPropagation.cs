using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Draws links under a law of TR 38.901: whether each is in sight, its shadowing and K-factor, and its user's building.</summary>
/// <remarks>Every link takes the same draws whatever they decide, so sweep points stay paired.</remarks>
internal sealed class StandardPropagation(Scenario scenario, StandardLaw law) : Propagation
{
    private const int InSightField = 1, BlockedField = 2;

    /// <summary>A site has a field for its links in sight and an independent one for the others.</summary>
    private readonly Shadowing _inSight = new(scenario, Math.Log(2) * law.DecorrelationM.InSight);
    private readonly Shadowing _blocked = new(scenario, Math.Log(2) * law.DecorrelationM.Blocked);
    private readonly (double DepthM, double LossDb)?[] _indoors = new (double, double)?[scenario.Users];
    private readonly double[] _kFactors = new double[scenario.Users];

    private double CarrierGhz => scenario.CarrierMhz / 1e3;

    public override void Begin(Drop drop)
    {
        _inSight.Correlate(drop.UserPlaces);
        _blocked.Correlate(drop.UserPlaces);
        for (int k = 0; k < _indoors.Length; k++)
        {
            _indoors[k] = law.Walls?.Draw(drop.Stream(Purpose.Indoors, k), scenario.IndoorShare, CarrierGhz, scenario.WallLoss);
        }
    }

    public override void Fill(Drop drop, int site, in Mounting mounting, Geometry geometry)
    {
        int key = drop.Shape.Sites[site].Key;
        LaneSpan inSight = _inSight.Draw(drop.Stream(Purpose.Shadowing, key, InSightField), 1);
        LaneSpan blocked = _blocked.Draw(drop.Stream(Purpose.Shadowing, key, BlockedField), 1);
        drop.Stream(Purpose.KFactor, key).Normal(_kFactors, law.KFactorDb.Deviation);
        RandomStream random = drop.Stream(Purpose.Sight, key);
        for (int k = 0; k < _indoors.Length; k++)
        {
            RadioPath link = new(Math.Sqrt(geometry.SquaredGround.At(0, k)), mounting.HeightM, geometry.UserHeights.At(0, k), CarrierGhz);
            (double depthM, double wallDb) = _indoors[k] ?? default;
            bool isInSight = random.Uniform() < law.SightProbability(link with { GroundM = Math.Max(link.GroundM - depthM, 0) });
            link = Lengthened(link) with { EnvironmentM = law.EnvironmentM(link, random.Uniform(), random.Uniform()) };

            // Behind a wall nothing arrives directly, even where the building is in sight.
            bool isDirect = isInSight && _indoors[k] is null;
            double deviationDb =
                scenario.StandardShadowingDb ?? (_indoors[k] is null ? law.ShadowingDb(link, isInSight) : law.Walls!.ShadowingDb);
            double gainDb = deviationDb * (isDirect ? inSight : blocked).At(0, k) - law.LossDb(link, isInSight) - wallDb;
            drop.SetGain(site, k, gainDb, isDirect ? law.KFactorDb.Mean + _kFactors[k] : double.NegativeInfinity);
        }
    }

    private RadioPath Lengthened(RadioPath link)
    {
        double gap = link.SiteM - link.UserM, direct = Math.Max(scenario.MinDistanceM, law.ShortestM);
        double least = Math.Max(Math.Sqrt(Math.Max(direct * direct - gap * gap, 0)), law.Walls is null ? 0 : law.ShortestM);
        return link with { GroundM = Math.Max(link.GroundM, least) };
    }
}
