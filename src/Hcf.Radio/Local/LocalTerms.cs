namespace Hcf.Radio;

/// <summary>
/// The terms of local precoders w_js = v_js √(p_s / E‖v_js‖²): A_js = E h_jsᴴw_js, B_kjs = E h_ksᴴw_js and C²_kjs = Var(h_ksᴴw_js).
/// </summary>
/// <remarks>
/// At an eAP, the means are scaled by √(1 − ρ). The quantisation error follows the eAPs' part of the beam with the factor √ρ. It is one
/// more contamination term towards each user on the pilot, including j.
/// </remarks>
internal static class LocalTerms
{
    public static void Fill(BeamTerms terms, Drop drop, Impairment impairment, SiteMoments[] moments)
    {
        NetworkShape shape = drop.Shape;
        ILookup<int, int> sharing = Enumerable.Range(0, shape.Users).ToLookup(user => drop.Pilots[user]);
        (int User, bool IsError)[][] leaks =
        [
            .. drop.Pilots.Select((pilot, j) => sharing[pilot].Where(k => k != j).Select(k => (k, false))
                .Concat(sharing[pilot].Where(_ => impairment.Distortion > 0).Select(k => (k, true))).ToArray()),
        ];
        terms.Begin(drop, leaks.Max(own => own.Length));
        for (int partner = 0; partner < terms.Partners; partner++)
        {
            for (int j = 0; j < shape.Users; j++)
            {
                terms.Victims(partner)[j] = partner < leaks[j].Length ? leaks[j][partner].User : -1;
            }
        }

        foreach ((int s, SiteMoments site) in moments.Index())
        {
            double share = impairment.Share(s, Arrival.DownlinkData), rho = shape.Sites[s].IsEdge ? impairment.Distortion : 0;
            foreach ((int row, (int j, int slot)) in terms.Serving.UsersOf(s).Index())
            {
                double scale = site.Power(row) != 0 ? Math.Sqrt(shape.Sites[s].PowerW / site.Power(row)) : 0;
                terms.Gain[slot, j] = Math.Sqrt(1 - rho) * scale * site.Mean(row, j, share);
                for (int k = 0; k < shape.Users; k++)
                {
                    terms.Interference(k, j, slot) = scale * scale * site.Variance(row, k, share);
                    terms.Fresh?.Interference(k, j, slot) = scale * scale * site.Fresh(row, k, share);
                }

                foreach ((int partner, (int k, bool isError)) in leaks[j].Index())
                {
                    terms.Contamination(partner)[slot, j] = Math.Sqrt(isError ? rho : 1 - rho) * scale * site.Mean(row, k, share);
                }
            }
        }
    }
}
