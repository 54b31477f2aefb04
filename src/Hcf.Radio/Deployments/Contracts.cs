using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>Turns the geometry of a radio link into its mean gain.</summary>
/// <remarks>Derive from <c>DistancePathLoss</c>, or from <c>StandardPathLoss</c> for a model with LOS and NLOS links.</remarks>
internal abstract class PathLossModel(string name, params Parameter[] parameters) : Model(name, parameters)
{
    /// <summary>Whether the model has the form of TR 38.901: LOS and NLOS links, K-factors, and its own shadowing.</summary>
    public virtual bool IsStandard => false;

    /// <summary>Whether users can be inside buildings.</summary>
    public virtual bool HasBuildings => false;

    public virtual bool UsesCarrierAndHeights => true;

    /// <summary>The longest distance at which the model is valid. A study gets a warning beyond it, or outside the ranges below.</summary>
    public virtual double LongestM => double.PositiveInfinity;

    public virtual NumberRange CarrierMhz => NumberRange.NotNegative;

    public virtual NumberRange SiteHeightM => NumberRange.NotNegative;

    public virtual NumberRange UserHeightM => NumberRange.NotNegative;

    /// <summary>Completes the sentence "The model needs …". Null if the formulas are defined for these heights.</summary>
    public virtual string? UnmetRequirement(double siteM, double userM) => null;

    /// <summary>For the cost forecast: the work of drawing one link, in steps of 200 ns.</summary>
    public virtual double StepsPerLink(double users) => 0;

    /// <summary>Makes the object that draws the gains of this model's sites on one worker.</summary>
    public abstract Propagation NewPropagation(NetworkShape shape);
}

/// <summary>Gives each user of a drop a pilot. It is called after the gains and angles are drawn.</summary>
internal abstract class PilotRule(string name, params Parameter[] parameters) : Model(name, parameters)
{
    /// <param name="pilots">[user]: receives numbers from 0 to τ_p − 1.</param>
    public abstract void Assign(Drop drop, Span<int> pilots);

    /// <summary>For the cost forecast: how many other users share the busiest pilot.</summary>
    public virtual double CoPilotUsers(double users, double pilots) => Math.Min(users / pilots + Math.Sqrt(users / pilots), users - 1);
}

/// <summary>Chooses which sites serve each user of a drop. It is called after the pilots are assigned.</summary>
/// <remarks>A rule need not know about cells. <see cref="Attachment"/> then removes the sites that the cooperation excludes.</remarks>
internal abstract class ClusterRule(string name, params Parameter[] parameters) : Model(name, parameters)
{
    /// <summary>Whether every site always serves every user.</summary>
    public virtual bool ServesEveryone => false;

    /// <summary>For the cost forecast: whether a cBS serves every user although the eAPs do not.</summary>
    public virtual bool CentralServesEveryone => false;

    /// <param name="serves">[site, user]: arrives as zeros, and receives 1 where the site serves the user.</param>
    public abstract void Choose(Drop drop, LaneTable serves);

    /// <summary>For the cost forecast: how many users a typical site serves.</summary>
    public virtual double UsersPerSite(Deployment deployment) => deployment.Users.Count;
}
