using Akka.Actor;
using Hcf.Fronthaul;

namespace Hcf.Cluster.Roles;

/// <summary>Tells an eAP which site of which case it is, and who plays the others.</summary>
/// <remarks>Only the cBS keeps the role alive. An eAP hears of the next case too late to make way for its tables.</remarks>
internal sealed record Casting(WeakReference<EdgeRole> Role, IReadOnlyDictionary<int, IActorRef> BySite);

/// <summary>An eAP. It answers its cBS's messages, and passes streams on to its parent and its children.</summary>
internal sealed class EdgeAccessPoint : UntypedActor
{
    private (WeakReference<EdgeRole> Role, Post Post)? _cast;

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case EdgeRequest request when _cast is var (cast, post) && cast.TryGetTarget(out EdgeRole? role):
                if (Answer(role, request, post) is { } answer)
                {
                    Context.Parent.Tell(answer, Self);
                }

                break;
            case Casting casting:
                _cast = (casting.Role, (site, letter) => casting.BySite[site].Tell(letter, Self));
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    /// <summary>The cBS waits for every eAP, so a failure must be an answer too.</summary>
    private static object? Answer(EdgeRole role, EdgeRequest request, Post post)
    {
        try
        {
            return role.Answer(request, post);
        }
        catch (Exception failure)
        {
            return new SimulationFailed(role.CurrentEpoch, failure.Message);
        }
    }
}
