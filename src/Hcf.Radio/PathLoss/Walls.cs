using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>The buildings of an outdoor law.</summary>
/// <param name="HighLossShare">Of the buildings, those with coated glass.</param>
/// <param name="ShadowingDb">For a user inside.</param>
internal sealed record Walls(double DeepestM, double HighLossShare, double ShadowingDb)
{
    /// <summary>TR 38.901, Table 7.4.3-3.</summary>
    private const double SimpleWallDb = 20, SimpleDeepestM = 25;

    public static double MeanLossDb(double carrierGhz, bool isHighLoss)
    {
        (double glassShare, double glassDb) = isHighLoss ? (0.7, 23 + 0.3 * carrierGhz) : (0.3, 2 + 0.2 * carrierGhz);
        double concreteDb = 5 + 4 * carrierGhz;
        return 5 - 10 * Math.Log10(glassShare * Math.Pow(10, -glassDb / 10) + (1 - glassShare) * Math.Pow(10, -concreteDb / 10));
    }

    /// <summary>How far inside a user is, and what that and the wall cost. Null for a user who is outdoors.</summary>
    /// <param name="random">The user's own, so that it has one building for all sites.</param>
    public (double DepthM, double LossDb)? Draw(RandomStream random, double indoorShare, double carrierGhz, WallLoss model)
    {
        if (random.Uniform() >= indoorShare)
        {
            return null;
        }

        if (model == WallLoss.Simple)
        {
            double uniformDepthM = SimpleDeepestM * random.Uniform();
            return (uniformDepthM, SimpleWallDb + 0.5 * uniformDepthM);
        }

        double depthM = DeepestM * Math.Min(random.Uniform(), random.Uniform());
        bool isHighLoss = random.Uniform() < HighLossShare;
        double spreadDb = 0;
        random.Normal(new Span<double>(ref spreadDb), isHighLoss ? 6.5 : 4.4);
        return (depthM, MeanLossDb(carrierGhz, isHighLoss) + spreadDb + 0.5 * depthM);
    }
}
