namespace Hcf.Radio;

/// <summary>The public view of <see cref="BeamTerms"/>, with sites in place of slots.</summary>
/// <param name="compute">Is called only if a term is read, because few rules read them.</param>
internal sealed class DownlinkTerms(Func<BeamTerms> compute) : IDownlinkTerms
{
    private BeamTerms Terms => field ??= compute();

    public double A(int k, int site) => SlotOf(k, site) is >= 0 and int slot ? Terms.Gain[slot, k] : 0;

    /// <remarks>A local method has a second term for each victim, from the quantisation error. That term is left out.</remarks>
    public double B(int k, int j, int site)
    {
        for (int partner = 0; k != j && partner < Terms.Partners; partner++)
        {
            if (Terms.Victims(partner)[j] == k)
            {
                return SlotOf(j, site) is >= 0 and int slot ? Terms.Contamination(partner)[slot, j] : 0;
            }
        }

        return 0;
    }

    public double C2(int k, int j, int site) => SlotOf(j, site) is >= 0 and int slot ? Terms.Interference(k, j, slot) : 0;

    /// <summary>Negative if the site does not serve the user.</summary>
    private int SlotOf(int user, int site) => Terms.Serving.AllServe ? site : Terms.Serving.SitesOf(user).BinarySearch(site);
}
