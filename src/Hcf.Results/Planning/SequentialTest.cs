namespace Hcf.Results;

/// <summary>Tells whether under 5% of the users are below a target, from one epoch after another, however often it is asked.</summary>
/// <remarks>
/// Two gamblers start with a wealth of 1 and bet on each epoch's share X of such users, at the stakes a = 0.9/2ⁱ for i = 0 to 7:
/// <code>W_yes = mean_a Π (1 + a (0.05 − X)/0.95)        W_no = mean_a Π (1 + a (X − 0.05)/0.05)</code>
/// The one who is wrong cannot expect to gain, so by Ville's inequality that wealth ever reaches 1/r with probability r at most.
/// </remarks>
/// <param name="riskOfYes">The most probability of a wrong yes.</param>
/// <param name="riskOfNo">That of a wrong no.</param>
internal sealed class SequentialTest(double riskOfYes, double riskOfNo)
{
    private const double Level = SchemeSummariser.Level;
    private const int Stakes = 8;

    // As logarithms, since a losing stake's wealth soon falls below the least double.
    private readonly double[] _yes = new double[Stakes], _no = new double[Stakes];

    /// <summary>Null until a wealth has reached its goal. It never changes after that.</summary>
    public bool? Answer { get; private set; }

    /// <summary>The fewest epochs that can give a yes: those in which no user is below the target.</summary>
    public static int FewestForYes(double risk)
    {
        int epochs = 0;
        for (SequentialTest bet = new(risk, risk); bet.Answer is null; epochs++)
        {
            bet.Add(0);
        }

        return epochs;
    }

    public void Add(double shareBelow) => Answer ??=
        Play(_yes, (Level - shareBelow) / (1 - Level)) * riskOfYes >= 1 ? true
        : Play(_no, (shareBelow - Level) / Level) * riskOfNo >= 1 ? false
        : null;

    private static double Play(double[] logWealth, double gain)
    {
        double sum = 0;
        for (int i = 0; i < Stakes; i++)
        {
            sum += Math.Exp(logWealth[i] += Math.Log(1 + (Math.ScaleB(0.9, -i) * gain)));
        }

        return sum / Stakes;
    }
}
