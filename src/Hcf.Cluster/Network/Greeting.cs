using System.Text;
using Hcf.Studies;

namespace Hcf.Cluster;

/// <summary>A node's first message on a connection that it accepts. Every build must be able to read it from every other.</summary>
/// <param name="Address">The address that the node advertises. Akka accepts messages only for exactly that address.</param>
/// <param name="Incarnation">An identifier that is new for each actor system.</param>
internal sealed record Greeting(NodeRole Role, HostPort Address, string Incarnation)
{
    public const int MostBytes = 1000;

    private const string PoolWord = "pool";

    /// <summary>Whether the node serves clients.</summary>
    public bool IsPool { get; init; }

    /// <exception cref="InvalidDataException">The message is not a greeting.</exception>
    public static Greeting Read(byte[] message)
    {
        try
        {
            return Encoding.ASCII.GetString(message).Split(' ') is ["hcf", string role, string address, string incarnation, .. var more]
                ? new Greeting(Enum.Parse<NodeRole>(role), HostPort.Parse("The address", address, leastPort: 1), incarnation)
                {
                    IsPool = more.Contains(PoolWord),
                }
                : throw new InvalidDataException();
        }
        catch (Exception malformed) when (malformed is ArgumentException or BadInputException)
        {
            throw new InvalidDataException(malformed.Message, malformed);
        }
    }

    public byte[] ToBytes() => Encoding.ASCII.GetBytes($"hcf {Role} {Address} {Incarnation}{(IsPool ? $" {PoolWord}" : "")}");
}
