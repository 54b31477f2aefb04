using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>Writes a case's given radio links as a links file that a study can read.</summary>
internal static class LinksCsv
{
    public static void Write(string path, Case @case) =>
        CsvRows.WriteFile(path, ["epoch", "site", "user", "gain_db", "angle_deg", "elevation_deg", "k_factor_db"], csv =>
        {
            static double? Given(double value) => double.IsFinite(value) ? value : null;
            foreach (GivenLink link in @case.Scenario.Links!.All)
            {
                csv.Field(link.Epoch).Field(link.Site).Field(link.User).Field(link.GainDb)
                    .Field(Given(link.AngleDeg)).Field(Given(link.ElevationDeg)).Field(Given(link.KFactorDb)).EndRow();
            }
        });
}
