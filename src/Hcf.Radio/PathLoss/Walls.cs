using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The building penetration loss of an outdoor model of TR 38.901, Tables 7.4.3-2 and 7.4.3-3.</summary>
/// <param name="HighLossShare">The share of the buildings that follow the high-loss model.</param>
/// <param name="ShadowingDb">The standard deviation of an indoor user's shadowing.</param>
internal sealed record Walls(double MaxDepthM, double HighLossShare, double ShadowingDb)
{
    /// <summary>TR 38.901, Table 7.4.3-3.</summary>
    private const double SimpleWallDb = 20, SimpleMaxDepthM = 25;

    /// <summary>The mean wall loss of the low-loss or the high-loss model (Table 7.4.3-2).</summary>
    public static double MeanLossDb(double carrierGhz, bool isHighLoss)
    {
        (double glassShare, double glassDb) = isHighLoss ? (0.7, 23 + 0.3 * carrierGhz) : (0.3, 2 + 0.2 * carrierGhz);
        double concreteDb = 5 + 4 * carrierGhz;
        return 5 - 10 * Math.Log10(glassShare * Math.Pow(10, -glassDb / 10) + (1 - glassShare) * Math.Pow(10, -concreteDb / 10));
    }

    /// <summary>Draws a user's depth inside the building, and the total loss of wall and depth. Null for an outdoor user.</summary>
    /// <param name="random">The user's own random stream, so that the user has the same building for all sites.</param>
    public (double DepthM, double LossDb)? Draw(RandomStream random, double indoorShare, double carrierGhz, WallLoss model)
    {
        if (random.Uniform() >= indoorShare)
        {
            return null;
        }

        if (model == WallLoss.Simple)
        {
            double uniformDepthM = SimpleMaxDepthM * random.Uniform();
            return (uniformDepthM, SimpleWallDb + 0.5 * uniformDepthM);
        }

        double depthM = MaxDepthM * Math.Min(random.Uniform(), random.Uniform());
        bool isHighLoss = random.Uniform() < HighLossShare;
        double spreadDb = 0;
        random.Normal(new Span<double>(ref spreadDb), isHighLoss ? 6.5 : 4.4);
        return (depthM, MeanLossDb(carrierGhz, isHighLoss) + spreadDb + 0.5 * depthM);
    }
}
