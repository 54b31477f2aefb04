using Akka.Actor;
using Hcf.Fronthaul;
using Hcf.Numerics;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cluster.Roles;

/// <summary>A worker's cBS. It has one child actor for each eAP, and takes its role's next step when all of them have answered.</summary>
/// <remarks>The roles share the work space of their simulation context, so the dispatcher must have a single thread.</remarks>
internal sealed class CentralStation(string dispatcher) : UntypedActor
{
    private readonly List<IActorRef> _edges = [];
    private Prepared? _current;
    private Arena _arena = new();
    private Job? _job;
    private int _unanswered;

    public static Props Props(string dispatcher) => Akka.Actor.Props.Create<CentralStation>(dispatcher).WithDispatcher(dispatcher);

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case EdgeReply reply when _job is not null:
                _job.Simulator.Central.Exchange.Accept(reply);
                Answered(_job);
                break;
            case SimulationFailed failure when _job is not null:
                _job.Failure ??= failure;
                Answered(_job);
                break;
            case NextStep when _job is not null:
                Answered(_job);
                break;
            case SimulateEpochs request when _job is null:
                Begin(request);
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    private void Begin(SimulateEpochs request)
    {
        try
        {
            Simulator simulator = (ReuseOrDrop(request.Case) ?? Prepare(request.Case, request.Rules)).Simulator;
            EpochLayout layout = request.Layout;
            double[] rows = new double[request.Count * layout.Width];
            void Store(EpochReport report) => layout.Write(report, rows.AsSpan((report.Epoch - request.First) * layout.Width));
            IEnumerable<EdgeRequest[]> steps = simulator.Steps(request.First, request.Count, Store);
            _job = new(Sender, simulator, steps.GetEnumerator(), new(request.First, request.Count, rows));
        }
        catch (Exception failure)
        {
            Sender.Tell(SimulationFailed.Of(request.First, failure), Self);
            return;
        }

        Step(_job);
    }

    // Drops any other case, so that two are never in memory together. In the caller, a local variable would keep the old case alive.
    private Prepared? ReuseOrDrop(Case @case) => _current = ReferenceEquals(_current?.Case, @case) ? _current : null;

    private Prepared Prepare(Case @case, IRuleHost? rules)
    {
        TableCollection.CollectIfWorthwhile();
        _arena.Reset();
        Simulator simulator = new(@case.ToSimulation(), _arena, rules);
        EdgeRole[] edges = simulator.Central.Exchange.Edges;
        while (_edges.Count < edges.Length)
        {
            _edges.Add(Context.ActorOf(Akka.Actor.Props.Create<EdgeAccessPoint>().WithDispatcher(dispatcher), $"eap-{_edges.Count}"));
        }

        var bySite = edges.Select(edge => edge.Site).Zip(_edges).ToDictionary();
        Array.ForEach(edges, edge => bySite[edge.Site].Tell(new RoleAssignment(new(edge), bySite), Self));

        _current = new(@case, simulator);
        return _current;
    }

    private void Answered(Job job)
    {
        if (--_unanswered <= 0)
        {
            Step(job);
        }
    }

    private void Step(Job job)
    {
        if (!job.TryAdvance())
        {
            _job = null;
            if (job.Failure is not null)
            {
                // A failed epoch leaves data in the buffers, and an eAP may still write there. The next epoch therefore gets new ones.
                _current = null;
                _arena = new Arena();
            }

            job.Client.Tell((object?)job.Failure ?? job.Result, Self);
            return;
        }

        EdgeRequest[] requests = job.Steps.Current;
        _unanswered = requests.Length;
        for (int edge = 0; edge < requests.Length; edge++)
        {
            _edges[edge].Tell(requests[edge], Self);
        }

        // Without eAPs no answer would come. Continuing directly would keep the worker from handling its own messages.
        if (requests.Length == 0)
        {
            Self.Tell(new NextStep());
        }
    }

    private sealed record NextStep;

    private sealed record Prepared(Case Case, Simulator Simulator);

    private sealed record Job(IActorRef Client, Simulator Simulator, IEnumerator<EdgeRequest[]> Steps, EpochsSimulated Result)
    {
        public SimulationFailed? Failure { get; set; }

        public bool TryAdvance()
        {
            try
            {
                return Failure is null && Steps.MoveNext();
            }
            catch (Exception failure)
            {
                Failure = SimulationFailed.Of(Simulator.Central.Context.CurrentEpoch, failure);
                return false;
            }
        }
    }
}
