using Hcf.Radio;

namespace Hcf.Benchmarks;

/// <summary>Prints our side of the table in docs/cells.md. Each scenario has about 200,000 users.</summary>
internal sealed class CalibrationBenchmark : IBenchmark
{
    /// <summary>The epochs for each height of a building. Every number of floors from 4 to 8 divides it.</summary>
    private const int EpochsOfBuilding = 840;

    private static readonly Scenario Masts = new()
    {
        Antennas = 3,
        CentralAntennas = 3,
        Sectors = 3,
        PilotLength = 1,
        ElevationSpreadDeg = 5,
        CarrierMhz = 6000,
    };

    public string Name => "calibration";

    public string Question => "Coupling gain and geometry in dB at 5, 50 and 95%, in the calibration scenarios of TR 38.901 at 6 GHz";

    public void Run()
    {
        Print("uma", City(PathLoss.Uma, spacingM: 500, mastM: 25, leastDistanceM: 35));
        Print("umi-street", City(PathLoss.UmiStreet, spacingM: 200, mastM: 10, leastDistanceM: 10));
        Print("inh-open", Office());
    }

    private static void Print(string name, Calibration found) =>
        Console.WriteLine($"{name,-12}{string.Concat(found.CouplingDb.Concat(found.GeometryDb).Select(db => $"{db,9:f1}"))}");

    /// <summary>A fifth of the users are in the street. The others are on any floor of a building with 4 to 8 floors.</summary>
    private static Calibration City(PathLoss model, double spacingM, double mastM, double leastDistanceM)
    {
        Calibration found = new(steerDeg: 12);
        IEnumerable<(double IndoorShare, double HeightM)> groups =
        [
            .. Enumerable.Repeat((0.0, 1.5), 5 * EpochsOfBuilding / 4),
            .. Enumerable.Range(4, 5).SelectMany(_ => Enumerable.Range(0, EpochsOfBuilding), (floors, at) => (1.0, 1.5 + at % floors * 3)),
        ];
        foreach ((int epoch, (double indoorShare, double heightM)) in groups.Index())
        {
            Scenario city = Masts with
            {
                Shape = AreaShape.Hexagon,
                Cells = 19,
                SpacingM = spacingM,
                Users = 2,
                PathLoss = model,
                ApHeightM = mastM,
                UserHeightM = heightM,
                IndoorShare = indoorShare,
            };
            double steepestDeg = double.RadiansToDegrees(Math.Atan2(Math.Abs(mastM - heightM), leastDistanceM));
            Add(found, city.Drop(1, epoch), steepestDeg);
        }

        return found;
    }

    private static Calibration Office()
    {
        Calibration found = new(steerDeg: 20);
        Random random = new(1);
        Scenario hall = Masts with
        {
            GivenSites =
            [
                .. Enumerable.Range(0, 12)
                    .Select(at => new GivenSite(new(10 + at / 2 * 20, 15 + at % 2 * 20), 3, 1, IsCentral: true) { AzimuthDeg = 60 }),
            ],
            Users = 40,
            PathLoss = PathLoss.InhOpen,
            ApHeightM = 3,
            UserHeightM = 1,
        };
        for (int epoch = 0; epoch < 5000; epoch++)
        {
            Position[] users =
                [.. Enumerable.Range(0, hall.Users).Select(_ => new Position(120 * random.NextDouble(), 50 * random.NextDouble()))];
            Add(found, (hall with { GivenUsers = users }).Drop(1, epoch), steepestDeg: 90);
        }

        return found;
    }

    /// <summary>A user whom a mast sees at a steeper angle is closer to it than the calibration allows.</summary>
    private static void Add(Calibration found, Network network, double steepestDeg)
    {
        for (int user = 0; user < network.Pilots.Count; user++)
        {
            (double GainDb, double ElevationDeg)[] links = [.. network.Sites.Select(site => (site.GainDb[user], site.ElevationDeg![user]))];
            if (links.All(link => Math.Abs(link.ElevationDeg) <= steepestDeg))
            {
                found.Add(links);
            }
        }
    }
}
