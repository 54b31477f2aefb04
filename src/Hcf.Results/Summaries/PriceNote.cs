using Hcf.Fronthaul;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>Lists the prices next to every cost, because a cost has no unit of its own.</summary>
internal static class PriceNote
{
    public static string Sentence(IEnumerable<Case> cases) => $"The cost assumes {Of(cases)}.";

    /// <summary>A phrase such as "prices of 1 per site, 0.1 per antenna and 1 per km of fibre".</summary>
    public static string Of(IEnumerable<Case> cases)
    {
        Prices[] all = [.. cases.Select(@case => @case.Prices).Distinct()];
        string Price(Func<Prices, double> price) => Wording.Range(all.Select(price), NumberRange.Format);
        return $"prices of {Price(each => each.Site)} per site, {Price(each => each.Antenna)} per antenna "
            + $"and {Price(each => each.FibreKm)} per km of fibre";
    }
}
