using System.Globalization;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cluster;

/// <summary>Keeps results that cannot be right out of the store.</summary>
internal static class RowCheck
{
    /// <summary>The first row with an SE that is not a finite number ≥ 0, and what is wrong with it; or null.</summary>
    public static (int Row, string Reason)? FirstFault(Case @case, EpochLayout layout, int epochs, ReadOnlySpan<double> rows)
    {
        if (rows.Length != (long)epochs * layout.Width)
        {
            return (0, $"the cBS gave {Wording.Count(rows.Length, "number")} for {Wording.Count(epochs, "epoch")} of {layout.Width}");
        }

        for (int row = 0; row < epochs; row++)
        {
            for (int scheme = 0; scheme < layout.Schemes.Count; scheme++)
            {
                ReadOnlySpan<double> se = rows.Slice((row * layout.Width) + layout.Schemes[scheme].Se, layout.Users);
                for (int user = 0; user < se.Length; user++)
                {
                    if (se[user] is not (>= 0 and < double.PositiveInfinity))
                    {
                        return (row, string.Create(
                            CultureInfo.InvariantCulture, $"{@case.Schemes[scheme]} gave user {user} an SE of {se[user]}"));
                    }
                }
            }
        }

        return null;
    }
}
