namespace Hcf.Radio;

/// <summary>Takes the gains from a links file. An angle that the file omits is computed from the positions.</summary>
internal sealed class GivenPropagation(GivenLinks links) : Propagation
{
    public override void Begin(Drop drop)
    {
        drop.Gain.Clear();
        drop.KFactor?.Clear();
    }

    public override void Fill(Drop drop, int site, Geometry geometry)
    {
        foreach (GivenLink link in links.Of(drop.Epoch, site))
        {
            drop.SetGain(site, link.User, link.GainDb, link.KFactorDb);
            drop.SetDirection(site, link.User, link.AngleDeg, link.ElevationDeg);
        }
    }
}
