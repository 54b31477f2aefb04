using Akka.Actor;

namespace Hcf.Cluster.Tests;

/// <summary>Relays messages between one worker and the coordinator, and drops, duplicates and delays them at random.</summary>
internal sealed class UnreliableLink : ReceiveActor
{
    private readonly List<(object Message, IActorRef To)> _held = [];
    private IActorRef _worker = ActorRefs.Nobody;

    public UnreliableLink(IActorRef coordinator, Random random) => ReceiveAny(message =>
    {
        _worker = Sender.Equals(coordinator) ? _worker : Sender;
        int copies = random.GetItems([0, 1, 1, 1, 1, 2], 1)[0];
        _held.AddRange(Enumerable.Repeat((message, Sender.Equals(coordinator) ? _worker : coordinator), copies));
        while (_held.Count > random.Next(3))
        {
            int any = random.Next(_held.Count);
            _held[any].To.Tell(_held[any].Message);
            _held.RemoveAt(any);
        }
    });
}
