using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>A CSV file of users: x_m and y_m.</summary>
internal static class UsersFile
{
    public static IReadOnlyList<Position> Read(string path)
    {
        PlacesTable table = PlacesTable.Read(path, "user", Limits.Users, [], []);
        return [.. table.Rows.Select(table.PositionOf)];
    }
}
