using Akka.Actor;
using Hcf.Radio;

namespace Hcf.Cluster.Roles;

/// <summary>Gives a cBS its cell in a case, and the actors of all cBSs.</summary>
/// <param name="Role">The reference is weak for the same reason as in <see cref="RoleAssignment"/>.</param>
/// <param name="Sites">The cell's eAPs and the cBS's own arrays.</param>
internal sealed record CellAssignment(WeakReference<CentralRole> Role, int Cell, int[] Sites, IActorRef[] ByCell);

/// <summary>A cBS has all the answers that a step asks of its cell.</summary>
internal sealed record StepDone;

/// <summary>The cBS of one cell. It has a child actor for each of its eAPs, and exchanges their signals with the other cBSs.</summary>
internal sealed class CentralStation(string dispatcher) : UntypedActor
{
    private readonly List<IActorRef> _children = [];
    private (int Site, IActorRef Actor)[] _edges = [];
    private int[] _ownArrays = [];
    private CellAssignment? _cell;
    private SimulationFailed? _failure;
    private int _unanswered;

    public static Props Props(string dispatcher) => Akka.Actor.Props.Create<CentralStation>(dispatcher).WithDispatcher(dispatcher);

    protected override void OnReceive(object message)
    {
        _cell = message as CellAssignment ?? _cell;
        if (_cell is null || !_cell.Role.TryGetTarget(out CentralRole? role))
        {
            Unhandled(message);
            return;
        }

        switch (message)
        {
            case EdgeReply reply:
                role.Exchange.Accept(reply);
                Answered();
                break;
            case Step step:
                Begin(role, _cell, step);
                break;
            case BackhaulRequest request:
                Sender.Tell(Attempt(role, request, static (own, asked) => own.Backhaul.Answer(asked)), Self);
                break;
            case BackhaulReply reply:
                role.Backhaul.Accept(reply);
                Answered();
                break;
            case SimulationFailed failure:
                _failure ??= failure;
                Answered();
                break;
            case CellAssignment assignment:
                AssignEdges(role, assignment.Sites);
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    /// <summary>Another actor waits for every answer, so a failure must be an answer too.</summary>
    private static object Attempt<T>(CentralRole role, T request, Func<CentralRole, T, object> answer)
    {
        try
        {
            return answer(role, request);
        }
        catch (Exception failure)
        {
            return SimulationFailed.Of(role.Context.CurrentEpoch, failure);
        }
    }

    private void AssignEdges(CentralRole role, int[] sites)
    {
        ILookup<bool, int> isEdge = sites.ToLookup(site => role.Context.Shape.Sites[site].IsEdge);
        for (int needed = isEdge[true].Count(); _children.Count < needed;)
        {
            _children.Add(Context.ActorOf(Akka.Actor.Props.Create<EdgeAccessPoint>().WithDispatcher(dispatcher), $"eap-{_children.Count}"));
        }

        _ownArrays = [.. isEdge[false]];
        _edges = [.. isEdge[true].Zip(_children)];
        Dictionary<int, IActorRef> bySite = _edges.ToDictionary();
        Array.ForEach(_edges, edge => edge.Actor.Tell(new RoleAssignment(new(role.Exchange.Roles[edge.Site]), bySite), Self));
    }

    private void Begin(CentralRole role, CellAssignment cell, Step step)
    {
        // The extra one is this method itself, so that a cBS that asks nobody also reports.
        _unanswered = 1;
        if (step.ToCells.Length > 0)
        {
            Array.ForEach(step.ToCells[cell.Cell], request => Ask(cell.ByCell[request.To], request));
        }
        else
        {
            foreach ((int site, IActorRef actor) in _edges)
            {
                Ask(actor, step.ToSites[site]!);
            }

            AnswerForOwnArrays(role, step);
        }

        Answered();
    }

    private void AnswerForOwnArrays(CentralRole role, Step step)
    {
        foreach (int site in _ownArrays)
        {
            if (step.ToSites[site] is { } request)
            {
                _unanswered++;
                OnReceive(Attempt(role, (site, request), static (own, asked) => own.Exchange.Roles[asked.site].Answer(asked.request)));
            }
        }
    }

    private void Ask(IActorRef actor, object request)
    {
        _unanswered++;
        actor.Tell(request, Self);
    }

    private void Answered()
    {
        if (--_unanswered == 0)
        {
            Context.Parent.Tell((object?)_failure ?? new StepDone(), Self);
            _failure = null;
        }
    }
}
