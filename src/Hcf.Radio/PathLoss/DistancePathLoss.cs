using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The mean gain in dB from one site to a chunk of users, without shadowing.</summary>
/// <param name="lgDistanceM">log₁₀ of the three-dimensional distance in metres.</param>
internal delegate Lanes GainFormula(Lanes lgDistanceM, Lanes userHeightM);

/// <summary>A model whose gain follows from the distance. All links are NLOS, and take the study's shadowing.</summary>
internal abstract class DistancePathLoss(string name, params Parameter[] parameters) : PathLossModel(name, parameters)
{
    /// <summary>Returns the formula for the sites of one height. It is called once, so constants can be computed here.</summary>
    public abstract GainFormula FormulaFor(Deployment deployment, double siteHeightM);

    public override Propagation NewPropagation(NetworkShape shape) => new DistancePropagation(shape, this);
}

/// <summary>The paper's microcell: the gain is −30.5 − 36.7 log₁₀(d / 1 m) dB.</summary>
internal sealed class UrbanMicro() : DistancePathLoss("umi")
{
    public override bool UsesCarrierAndHeights => false;

    public override double LongestM => 2000;

    public override GainFormula FormulaFor(Deployment deployment, double siteHeightM) =>
        [MethodImpl(Lanes.Kernel)] (lgDistanceM, _) => -30.5 - 36.7 * lgDistanceM;
}

/// <summary>COST-231 Hata with three slopes: flat within 10 m, 20 dB a decade up to 50 m, and 35 dB a decade beyond.</summary>
internal sealed class CostHata() : DistancePathLoss("cost-hata")
{
    private const double Lg10MInKm = -2, Lg50MInKm = -1.3010299956639813;

    public override double LongestM => 20_000;

    public override NumberRange CarrierMhz => new(1500, 2000);

    /// <summary>COST 231 states 30 m as the least height. The paper, like other cell-free literature, uses 15 m.</summary>
    public override NumberRange SiteHeightM => new(15, 200);

    public override NumberRange UserHeightM => new(1, 10);

    public override GainFormula FormulaFor(Deployment deployment, double siteHeightM)
    {
        double lgMhz = Math.Log10(deployment.Propagation.CarrierMhz), commonHeightM = deployment.Users.CommonHeightM;
        double dbPerUserMetre = 1.1 * lgMhz - 0.7;
        double lossAtOneKmDb = 46.3 + 33.9 * lgMhz - 13.82 * Math.Log10(siteHeightM) - dbPerUserMetre * commonHeightM + 1.56 * lgMhz - 0.8;
        return [MethodImpl(Lanes.Kernel)] (lgDistanceM, userHeightM) =>
        {
            Lanes lgKm = lgDistanceM - 3, atOneKm = dbPerUserMetre * (userHeightM - commonHeightM) - lossAtOneKmDb;
            return atOneKm - 15 * Lanes.Max(lgKm, Lg50MInKm) - 20 * Lanes.Max(lgKm, Lg10MInKm);
        };
    }
}
