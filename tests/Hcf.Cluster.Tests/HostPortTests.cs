using System.Net;
using CsCheck;
using Hcf.Studies;

namespace Hcf.Cluster.Tests;

public class HostPortTests
{
    [Theory]
    [InlineData("Lab-1.Example:7400", "lab-1.example:7400", false)]
    [InlineData("LOCALHOST:1", "localhost:1", true)]
    [InlineData("127.8.9.1:65535", "127.8.9.1:65535", true)]
    [InlineData("[0:0:0:0:0:0:0:1]:80", "[::1]:80", true)]
    [InlineData("[::]:80", "[::]:80", false)]
    [InlineData("0.0.0.0:80", "0.0.0.0:80", false)]
    [InlineData("localhost.example:80", "localhost.example:80", false)]
    public void An_address_has_one_spelling_and_is_loopback_only_if_that_is_certain(string text, string normal, bool isLoopback)
    {
        var address = HostPort.Parse("--join", text, leastPort: 1);

        Assert.Equal((normal, isLoopback), (address.ToString(), address.IsLoopback));
    }

    [Theory]
    [InlineData("")]
    [InlineData("7400")]
    [InlineData(":7400")]
    [InlineData("lab1")]
    [InlineData("lab1:0")]
    [InlineData("lab1:65536")]
    [InlineData("lab1:+80")]
    [InlineData("::1:7400")]
    [InlineData("[lab1]:7400")]
    [InlineData("127.1:7400")]
    [InlineData("300.1.1.1:7400")]
    [InlineData("tcp://lab1:7400")]
    [InlineData("a b:7400")]
    public void What_is_no_host_and_port_is_refused_with_the_option_and_an_example(string text) => Assert.Matches(
        "^--join must be HOST:PORT.*lab1:7400", Assert.Throws<BadInputException>(() => HostPort.Parse("--join", text, 1)).Message);

    [Fact]
    public void Any_IP_address_and_port_come_back_from_their_text_and_from_a_greeting() =>
        Gen.OneOf(Gen.Byte.Array[4], Gen.Byte.Array[16])
            .Select(Gen.Int[1, 65535], (bytes, port) => new IPEndPoint(new IPAddress(bytes), port))
            .Holds(endpoint =>
            {
                Greeting greeting = new(NodeRole.Worker, HostPort.Parse("--join", endpoint.ToString(), 1), "abc");

                Assert.Equal((endpoint.Address, endpoint.Port), (greeting.Address.Ip, greeting.Address.Port));
                Assert.Equal(greeting, Greeting.Read(greeting.ToBytes()));
            });

    [Fact]
    public void Without_protection_a_node_calls_nothing_beyond_loopback()
    {
        (HostPort far, HostPort near) = (new("lab1", 7400), new("127.0.0.1", 7400));
        NodeEndpoint endpoint = new NetworkOptions(null, null, null, IsInsecure: false).EndpointOfWorker(IPAddress.Loopback, null);

        Assert.Equal([null, near], new[] { far, near }.Select(endpoint.RouteTo));
        Assert.Equal(near, (endpoint with { Coordinator = (far, near) }).RouteTo(far));
    }
}
