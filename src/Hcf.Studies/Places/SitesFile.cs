using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>A CSV file of sites: x_m and y_m, and optionally antennas, power_mw and role.</summary>
internal sealed class SitesFile
{
    private const string AntennasColumn = "antennas";
    private const string PowerColumn = "power_mw";
    private const string RoleColumn = "role";

    private readonly List<(Position Position, int? Antennas, double? PowerMw, bool IsCentral)> _rows = [];

    public static SitesFile Read(string path)
    {
        PlacesTable table = PlacesTable.Read(path, "site", Limits.Sites, [AntennasColumn, PowerColumn], [RoleColumn]);
        SitesFile file = new();
        Origin? central = null;
        foreach (PlacesTable.Row row in table.Rows)
        {
            bool isCentral = row.Cells.TryGetValue(RoleColumn, out string? role)
                && SiteRole.Kind.Parse(new TomlValue(role, row.Origin), RoleColumn);
            if (isCentral)
            {
                central = central is { } first
                    ? throw row.Origin.Fault($"role is \"cbs\" here and in row {first.Line}, and a network has at most one cBS.")
                    : row.Origin;
            }

            file._rows.Add((
                table.PositionOf(row),
                (int?)table.Number(row, AntennasColumn, NumberRange.SiteAntennas),
                table.Number(row, PowerColumn, NumberRange.SitePowerMw),
                isCentral));
        }

        return file;
    }

    /// <summary>The sites, with the study's values where the file has none.</summary>
    public IReadOnlyList<GivenSite> Sites(int apAntennas, double antennaPowerMw) =>
    [
        .. _rows.Select(row => new GivenSite(
            row.Position, row.Antennas ?? apAntennas, row.PowerMw ?? (row.Antennas ?? apAntennas) * antennaPowerMw, row.IsCentral)),
    ];
}
