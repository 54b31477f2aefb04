namespace Hcf.Radio;

/// <summary>Draws the gains of some sites on one worker.</summary>
internal abstract class Propagation
{
    /// <summary>Prepares for the users of a drop, before any site is filled.</summary>
    public abstract void Begin(Drop drop);

    /// <summary>Writes the gains and K-factors of the site that is selected in the geometry.</summary>
    public abstract void Fill(Drop drop, int site, Geometry geometry);
}
