using System.Text;
using Hcf.Studies;

namespace Hcf.Cluster;

/// <summary>What a node says to a caller that it accepts. Every build must read it from every other.</summary>
/// <param name="Address">What it calls itself. Akka takes messages only under exactly that name.</param>
/// <param name="Incarnation">New for each actor system.</param>
internal sealed record Greeting(NodeRole Role, HostPort Address, string Incarnation)
{
    public const int MostBytes = 1000;

    /// <exception cref="InvalidDataException">It is no greeting.</exception>
    public static Greeting Read(byte[] message)
    {
        try
        {
            return Encoding.ASCII.GetString(message).Split(' ') is ["hcf", string role, string address, string incarnation, ..]
                ? new Greeting(Enum.Parse<NodeRole>(role), HostPort.Parse("The address", address, leastPort: 1), incarnation)
                : throw new InvalidDataException();
        }
        catch (Exception malformed) when (malformed is ArgumentException or BadInputException)
        {
            throw new InvalidDataException(malformed.Message, malformed);
        }
    }

    public byte[] ToBytes() => Encoding.ASCII.GetBytes($"hcf {Role} {Address} {Incarnation}");
}
