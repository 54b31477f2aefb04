namespace Hcf.Results;

/// <summary>Tests whether fewer than 5% of the users are below a target. The answer may be checked after every epoch.</summary>
/// <remarks>
/// The method is testing by betting. X is the share of one epoch's users whose SE is below the target. The two statistics are products over
/// the epochs, averaged over the bet sizes a = 0.9/2ⁱ for i = 0 to 7:
/// <code>W_yes = mean_a Π (1 + a (0.05 − X)/0.95)        W_no = mean_a Π (1 + a (X − 0.05)/0.05)</code>
/// The statistic of the wrong answer does not grow in expectation. By Ville's inequality, it ever reaches 1/r with probability at most r.
/// </remarks>
/// <param name="riskOfYes">The maximum probability of a wrong "yes".</param>
/// <param name="riskOfNo">The maximum probability of a wrong "no".</param>
internal sealed class SequentialTest(double riskOfYes, double riskOfNo)
{
    private const double Level = SchemeSummariser.Level;
    private const int BetSizes = 8;

    // The products are kept as logarithms, because a shrinking product would soon underflow.
    private readonly double[] _yes = new double[BetSizes], _no = new double[BetSizes];

    /// <summary>The answer, or null until a statistic has reached its threshold. The answer then never changes.</summary>
    public bool? Answer { get; private set; }

    /// <summary>The minimum number of epochs for a "yes". It is reached if no user is ever below the target.</summary>
    public static int MinEpochsForYes(double risk)
    {
        int epochs = 0;
        for (SequentialTest test = new(risk, risk); test.Answer is null; epochs++)
        {
            test.Add(0);
        }

        return epochs;
    }

    public void Add(double shareBelow) => Answer ??=
        Update(_yes, (Level - shareBelow) / (1 - Level)) * riskOfYes >= 1 ? true
        : Update(_no, (shareBelow - Level) / Level) * riskOfNo >= 1 ? false
        : null;

    private static double Update(double[] logProducts, double gain)
    {
        double sum = 0;
        for (int i = 0; i < BetSizes; i++)
        {
            logProducts[i] += Math.Log(1 + (Math.ScaleB(0.9, -i) * gain));
            sum += Math.Exp(logProducts[i]);
        }

        return sum / BetSizes;
    }
}
