using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;
using CsCheck;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cluster.Tests;

public sealed class WorkProtocolTests : IDisposable
{
    private readonly ClusterNode _node = new(0);

    private WireSerializer Wire => new((ExtendedActorSystem)_node.System);

    public void Dispose() => _node.Dispose();

    [Fact]
    public void Hyperion_brings_each_message_back_as_it_was()
    {
        NodeBuild build = new("1.0", "abc", 256);
        object[] messages =
        [
            new WorkWanted("lab:7/0", "lab:7", "run", [3, long.MaxValue], 4) { NodeBytes = 7 },
            new LeaseQuery("run", 5),
            new Lease("run", 3, 1, "name = \"größer\"\n", 100, 50) { Run = 6, RunName = "a", Case = 2, QuietSeconds = 4, IsLarge = true },
            new LeaseComputed("run", "lab:7/0", 3, 1, 100, [0.1, double.Epsilon, double.PositiveInfinity], 0.25) { Run = 6 },
            new LeaseFailed("run", "lab:7/0", 3, 101, "no convergence") { Run = 6 },
            new RuleFailed("run", "lab:7/0", 3, 2, 101, "no NumPy", IsUnavailable: true) { Run = 6 },
            new NodeHello("lab:7", "process", -5, build),
            new NodeRefused(build),
            new NodeAdmitted("run", "lab:7#2", 1e9) { IsPool = true },
            new NodeBeat(4, 1.5, 1L << 40),
            new BeatHeard(),
            new NodeLeaving(),
            new NodeDismissed("finished"),
            new ForwardedEvent(5, true, "{A} {B} {C}", ["A", "B", "C"], ["1", "0.5", "\"text\""], ""),
        ];

        Assert.All(messages, message => Assert.Equivalent(message, Wire.FromBinary(Wire.ToBinary(message), typeof(object)), strict: true));
    }

    [Fact]
    public void Every_bit_of_a_result_arrives()
    {
        WireSerializer wire = Wire;
        Gen.Long.Array[0, 300].Holds(bits =>
        {
            LeaseComputed sent = new("run", "w", 1, 0, 0, [.. bits.Select(BitConverter.Int64BitsToDouble)], 1);

            var arrived = (LeaseComputed)wire.FromBinary(wire.ToBinary(sent), typeof(object));

            Assert.Equal(bits, arrived.Rows.Select(BitConverter.DoubleToInt64Bits));
        });
    }

    [Fact]
    public void No_other_type_is_read()
    {
        HyperionSerializer lenient = new((ExtendedActorSystem)_node.System);
        object[] others =
            [new Uri("file:///x"), new List<int> { 1 }, new Func<int>(Console.Read), new FailedEpoch(0, 0, ""), new Version[1]];

        Assert.All(
            [.. others, 1.5, new object[] { new BeatHeard() }],
            message => Assert.Throws<SerializationException>(() => Wire.FromBinary(lenient.ToBinary(message), typeof(object))));
    }

    [Fact]
    public void The_largest_row_and_the_largest_case_fit_in_a_message()
    {
        const double Longest = -1.2345678901234567e-100;
        Case small = StudyLoader.Load("paper-micro", ["architectures=['hcf']"]).Cases[0];
        Case largest = small with
        {
            Schemes = Scheme.All,
            Fidelity = Fidelity.Signal,
            Scenario = small.Scenario with
            {
                Users = Ranges.MaxUsers,
                GivenUsers = [.. Enumerable.Repeat(new Position(Longest, Longest), Ranges.MaxUsers)],
                GivenSites =
                    [.. Enumerable.Repeat(new GivenSite(new(Longest, Longest), Ranges.MaxAntennasPerSite, -Longest), Ranges.MaxSites)],
            },
        };
        object[] messages =
        [
            new Lease("run", 1, 0, CaseText.Write(largest), 0, 1),
            new LeaseComputed("run", "w", 1, 0, 0, new double[new EpochLayout(largest).Width], 1),
        ];

        long most = _node.System.Settings.Config.GetLong("hcf.nodes.message-bytes");
        Assert.All(messages, message => Assert.InRange(Wire.ToBinary(message).Length, 128_000, most / 2));
    }
}
