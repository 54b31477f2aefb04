using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Draws radio links under a model of TR 38.901: the LOS state, shadowing and K-factor, and each user's building.</summary>
/// <remarks>Every link uses the same random numbers whatever their outcome, so sweep points stay paired.</remarks>
internal sealed class StandardPropagation(NetworkShape shape, StandardPathLoss model) : Propagation
{
    private const int LosField = 1, NlosField = 2;

    /// <summary>A site has one shadowing field for its LOS links, and an independent field for its NLOS links.</summary>
    private readonly Shadowing _los = new(shape, Math.Log(2) * model.DecorrelationM.Los);
    private readonly Shadowing _nlos = new(shape, Math.Log(2) * model.DecorrelationM.Nlos);
    private readonly (double DepthM, double LossDb)?[] _indoors = new (double, double)?[shape.Users];
    private readonly double[] _kFactors = new double[shape.Users];

    private PropagationSettings Settings => shape.Deployment.Propagation;

    private double CarrierGhz => Settings.CarrierMhz / 1e3;

    public override void Begin(Drop drop)
    {
        _los.Correlate(drop.UserPlaces);
        _nlos.Correlate(drop.UserPlaces);
        for (int k = 0; k < _indoors.Length; k++)
        {
            _indoors[k] = model.Walls?.Draw(drop.Stream(Purpose.Indoors, k), Settings.IndoorShare, CarrierGhz, Settings.WallLoss);
        }
    }

    public override void Fill(Drop drop, int site, Geometry geometry)
    {
        int key = shape.Sites[site].MastKey;
        double heightM = shape.Sites[site].HeightM;
        LaneSpan los = _los.Draw(drop.Stream(Purpose.Shadowing, key, LosField), 1);
        LaneSpan nlos = _nlos.Draw(drop.Stream(Purpose.Shadowing, key, NlosField), 1);
        drop.Stream(Purpose.KFactor, key).Normal(_kFactors, model.KFactorDb.Deviation);
        RandomStream random = drop.Stream(Purpose.Los, key);
        for (int k = 0; k < _indoors.Length; k++)
        {
            RadioPath link = new(Math.Sqrt(geometry.SquaredGround.At(0, k)), heightM, geometry.UserHeights.At(0, k), CarrierGhz);
            (double depthM, double wallDb) = _indoors[k] ?? default;
            bool isLos = random.Uniform() < model.LosProbability(link with { GroundM = Math.Max(link.GroundM - depthM, 0) });
            link = WithMinDistance(link) with { EnvironmentM = model.EnvironmentM(link, random.Uniform(), random.Uniform()) };

            // An indoor user has no LOS component, even if the path to the building is LOS.
            bool isDirect = isLos && _indoors[k] is null;
            double deviationDb =
                Settings.StandardShadowingDb ?? (_indoors[k] is null ? model.ShadowingDb(link, isLos) : model.Walls!.ShadowingDb);
            double gainDb = deviationDb * (isDirect ? los : nlos).At(0, k) - model.LossDb(link, isLos) - wallDb;
            drop.SetGain(site, k, gainDb, isDirect ? model.KFactorDb.Mean + _kFactors[k] : double.NegativeInfinity);
        }
    }

    private RadioPath WithMinDistance(RadioPath link)
    {
        double gap = link.SiteM - link.UserM, direct = Math.Max(Settings.MinDistanceM, model.ShortestM);
        double minGroundM = Math.Max(Math.Sqrt(Math.Max(direct * direct - gap * gap, 0)), model.Walls is null ? 0 : model.ShortestM);
        return link with { GroundM = Math.Max(link.GroundM, minGroundM) };
    }
}
