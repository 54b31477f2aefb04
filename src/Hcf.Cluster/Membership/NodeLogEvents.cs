using Serilog;

namespace Hcf.Cluster;

internal static class NodeLogEvents
{
    public static void Arrived(ILogger log, string node, HostPort address, NodeBuild build, bool isRefused)
    {
        if (isRefused)
        {
            log.Warning(
                "Node {WorkerNode} is refused, because its build would give different numbers: it has {WorkerBuild}, and this is {Build}",
                node,
                build.ToString(),
                NodeBuild.Current.ToString());
            return;
        }

        log.Information("Node {WorkerNode} joined from {Address}", node, address.ToString());
        if (build.VectorBits != NodeBuild.Current.VectorBits)
        {
            log.Warning(
                "Node {WorkerNode} computes with {WorkerVectorBits}-bit vectors and this one with {VectorBits}-bit ones, "
                + "so their results differ by rounding errors and within the max-min gap",
                node,
                build.VectorBits,
                NodeBuild.Current.VectorBits);
        }
    }

    /// <param name="reason">Why a node is silent or lost.</param>
    public static void Changed(ILogger log, string node, NodeState state, string reason)
    {
        switch (state)
        {
            case NodeState.Silent:
                log.Warning("Node {WorkerNode} does not answer, so its epochs go to other nodes: {Reason}", node, reason);
                break;
            case NodeState.Lost:
                log.Warning("Node {WorkerNode} is lost: {Reason}", node, reason);
                break;
            case NodeState.Left:
                log.Information("Node {WorkerNode} left", node);
                break;
            default:
                log.Information("Node {WorkerNode} answers again", node);
                break;
        }
    }

    public static void Dropped(ILogger log, string node, int events) =>
        log.Warning("Node {WorkerNode} did not forward {DroppedEvents} of its warnings and errors. See its own log", node, events);
}
