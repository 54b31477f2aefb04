using Akka.Actor;
using Akka.TestKit.Xunit2;
using Hcf.Cluster.Roles;
using Hcf.Fronthaul;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cluster.Tests;

public class RolesTests() : TestKit("one-thread { type = ForkJoinDispatcher, dedicated-thread-pool.thread-count = 1 }")
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private static readonly Case Small = new()
    {
        Architecture = "hcf",
        Scenario = new() { Antennas = 20, CentralAntennas = 8, Users = 5, PilotLength = 3 },
        Schemes = [Scheme.Find("downlink/mr/max-min")!, Scheme.Find("uplink/mr/max-min")!],
        Blocks = 2,
    };

    [Fact]
    public void The_actors_store_what_the_library_computes_as_cases_come_and_go()
    {
        IActorRef station = Sys.ActorOf(EpochDriver.Props("one-thread"));
        foreach (int central in (int[])[8, 0, 20, 16])
        {
            Case @case = Small with { Scenario = Small.Scenario with { CentralAntennas = central } };
            station.Tell(Request(@case, 3, 11), TestActor);

            EpochLayout layout = new(@case);
            foreach ((double[] row, EpochResult expected) in ExpectMsg<EpochsSimulated>(Patience).Rows.Chunk(layout.Width)
                .Zip(new Simulator(@case.ToSimulation()).Results(3, 11)))
            {
                (Slots down, Slots up) = (layout.Schemes[0], layout.Schemes[1]);
                Assert.Equal(expected.Schemes[0].Se, row[down.Se..][..5]);
                Assert.Equal(expected.Schemes[1].Se, row[up.Se..][..5]);
                Assert.Equal(1 - expected.Schemes[1].UplinkEta!.Average(), row[up[Metrics.PowerSaving]!.Value], 1e-12);
                Assert.Equal(expected.Loads[0].FibreKm, row[layout.Fronthaul[0].Slots[Metrics.FibreKm]!.Value]);

                IReadOnlyList<IReadOnlyList<double>> eta = expected.Schemes[0].DownlinkEta!;
                double[] unused = [.. eta[0].Select((_, site) => 1 - eta.Sum(user => user[site]))], edges = unused[(central > 0 ? 1 : 0)..];
                Assert.Equal((central * unused[0] + 4 * edges.Sum()) / 20, row[down[Metrics.PowerSaving]!.Value], 1e-12);
                Assert.Equal(central > 0 ? unused[0] : 0, down[Metrics.CentralSaving] is int own ? row[own] : 0, 1e-12);
                Assert.Equal(edges.DefaultIfEmpty().Average(), down[Metrics.EdgeSaving] is int edge ? row[edge] : 0, 1e-12);
            }
        }
    }

    [Theory]
    [InlineData(Cooperation.None, 6)]
    [InlineData(Cooperation.Border, 6)]
    [InlineData(Cooperation.Full, 0)]
    public void The_actors_of_a_city_store_what_the_library_computes(Cooperation cooperation, int central)
    {
        Case city = Small with
        {
            Scenario = Small.Scenario with
            {
                Shape = AreaShape.Hexagon,
                Cells = 7,
                Users = 2,
                Antennas = 8 + central,
                CentralAntennas = central,
                Sectors = 3,
                Cooperation = cooperation,
            },
            Schemes = [Scheme.Find("uplink/mmse/full")!, Scheme.Find("downlink/local-mmse/equal")!],
            Fronthaul = new() { Topology = Topology.Tree, Bits = 5, Loss = 0.02 },
            Blocks = 12,
        };
        EpochLayout layout = new(city);

        Sys.ActorOf(EpochDriver.Props("one-thread")).Tell(Request(city, 2, 3), TestActor);

        foreach ((double[] row, EpochResult expected) in ExpectMsg<EpochsSimulated>(Patience).Rows.Chunk(layout.Width)
            .Zip(new Simulator(city.ToSimulation()).Results(2, 3)))
        {
            for (int index = 0; index < 2; index++)
            {
                Assert.Equal(expected.Schemes[index].Se, row[layout.Schemes[index].Se..][..14]);
                Assert.Equal(expected.Loads[index].BackhaulGbps, row[layout.Fronthaul[index].Slots[Metrics.BackhaulGbps]!.Value]);
            }
        }
    }

    [Fact]
    public void An_epoch_that_fails_is_named_and_harms_no_later_one()
    {
        IActorRef station = Sys.ActorOf(EpochDriver.Props("one-thread"));

        station.Tell(Request(Small with { Scenario = Small.Scenario with { NoiseFigureDb = double.NaN } }, 7, 3), TestActor);
        Assert.Equal(7, ExpectMsg<SimulationFailed>(Patience).Epoch);

        station.Tell(Request(Small, 7, 1), TestActor);
        Assert.Equal(
            new Simulator(Small.ToSimulation()).Results(7, 1).Single().Schemes[0].Se, ExpectMsg<EpochsSimulated>(Patience).Rows[..5]);
    }

    private static SimulateEpochs Request(Case @case, int first, int count) => new(@case, new(@case), first, count);
}
