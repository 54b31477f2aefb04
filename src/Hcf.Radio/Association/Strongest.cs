namespace Hcf.Radio;

internal static class Strongest
{
    /// <summary>The site with the greatest gain to a user.</summary>
    public static int StrongestSite(this IDrop drop, int user)
    {
        int best = 0;
        for (int s = 1; s < drop.Sites; s++)
        {
            best = drop.Gain(user, s) > drop.Gain(user, best) ? s : best;
        }

        return best;
    }
}
