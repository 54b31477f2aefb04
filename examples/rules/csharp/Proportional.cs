using Hcf.Radio;

namespace MyRules;

/// <summary>A downlink power rule. Each site splits its power in proportion to a power of its users' gains.</summary>
/// <param name="exponent">The study's parameter. At 0.5, this is the rule "fractional".</param>
public sealed class Proportional(double exponent) : ISitePowerRule
{
    /// <inheritdoc/>
    public double[,] Shares(IDrop drop, IDownlinkTerms terms)
    {
        double[,] eta = new double[drop.Users, drop.Sites];
        for (int site = 0; site < drop.Sites; site++)
        {
            int[] users = [.. Enumerable.Range(0, drop.Users).Where(user => drop.Serves(user, site) && drop.Gain(user, site) > 0)];
            double sum = users.Sum(user => Math.Pow(drop.Gain(user, site), exponent));
            foreach (int user in users)
            {
                eta[user, site] = Math.Pow(drop.Gain(user, site), exponent) / sum;
            }
        }

        return eta;
    }
}
