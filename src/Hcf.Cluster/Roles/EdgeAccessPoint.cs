using Akka.Actor;
using Hcf.Radio;

namespace Hcf.Cluster.Roles;

/// <summary>Gives an eAP its role in a case, and the actors of the other eAPs.</summary>
/// <remarks>The reference is weak, because an eAP learns of the next case too late to free memory for that case's tables.</remarks>
internal sealed record RoleAssignment(WeakReference<EdgeRole> Role, IReadOnlyDictionary<int, IActorRef> BySite);

/// <summary>An eAP. It answers its cBS's messages, and passes streams on to its parent and its children.</summary>
internal sealed class EdgeAccessPoint : UntypedActor
{
    private (WeakReference<EdgeRole> Role, SendToEdge Send)? _assigned;

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case EdgeRequest request when _assigned is var (weak, send) && weak.TryGetTarget(out EdgeRole? role):
                if (Answer(role, request, send) is { } answer)
                {
                    Context.Parent.Tell(answer, Self);
                }

                break;
            case RoleAssignment assignment:
                _assigned = (assignment.Role, (site, relayed) => assignment.BySite[site].Tell(relayed, Self));
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    /// <summary>The cBS waits for every eAP, so a failure must be an answer too.</summary>
    private static object? Answer(EdgeRole role, EdgeRequest request, SendToEdge send)
    {
        try
        {
            return role.Answer(request, send);
        }
        catch (Exception failure)
        {
            return SimulationFailed.Of(role.Context.CurrentEpoch, failure);
        }
    }
}
