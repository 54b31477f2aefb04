using Akka.Actor;
using Hcf.Fronthaul;

namespace Hcf.Cluster.Roles;

/// <summary>An eAP. Its cBS tells it which site of which case it is, and it then answers the cBS's messages.</summary>
internal sealed class EdgeAccessPoint : UntypedActor
{
    private EdgeRole? _role;

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case EdgeRequest request when _role is not null:
                Sender.Tell(Answer(_role, request), Self);
                break;
            case EdgeRole role:
                _role = role;
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    /// <summary>The cBS waits for every eAP, so a failure must be an answer too.</summary>
    private static object Answer(EdgeRole role, EdgeRequest request)
    {
        try
        {
            return role.Answer(request);
        }
        catch (Exception failure)
        {
            return new SimulationFailed(role.CurrentEpoch, failure.Message);
        }
    }
}
