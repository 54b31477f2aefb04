using System.Runtime.CompilerServices;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Results;

/// <summary>The random weights of a Bayesian bootstrap over epochs. They are fixed, so the same epochs give the same interval.</summary>
/// <remarks>
/// A replicate gives an epoch the same weight in every case, which pairs the cases. Epoch e is in group e mod 512. Each group has one
/// weight, so time and memory do not grow with the number of epochs. The groups are independent, because the epochs are.
/// </remarks>
internal static class Reweighting
{
    public const int Groups = 512, Replicates = 1000;

    /// <summary>The weights as [group, replicate]. Each is exponentially distributed with mean 1.</summary>
    public static LaneTable Weights { get; } = Draw();

    public static int GroupOf(int epoch) => epoch % Groups;

    /// <summary>Each replicate's weighted sum of one value per group, as 1 × replicates.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static LaneTable Sums(double[] ofGroups)
    {
        LaneTable sums = new(new Arena(), 1, Replicates);
        for (int group = 0; group < Groups; group++)
        {
            sums[0].AddScaled(ofGroups[group], Weights[group]);
        }

        return sums;
    }

    [MethodImpl(Lanes.Kernel)]
    private static LaneTable Draw()
    {
        LaneTable weights = new(new Arena(), Groups, Replicates);
        RandomStream random = new(0, 0, Purpose.Resampling, 0);
        for (int group = 0; group < Groups; group++)
        {
            foreach (ref double weight in weights.Row(group))
            {
                weight = -Math.Log(1 - random.Uniform());
            }
        }

        return weights;
    }
}
