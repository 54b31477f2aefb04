using Akka.Actor;
using Hcf.Fronthaul;
using Hcf.Numerics;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cluster.Roles;

/// <summary>Runs a worker's epochs. It has one child actor for each cBS, and takes the next step when all of them are done.</summary>
/// <remarks>The roles share the work space of their simulation context, so the dispatcher must have a single thread.</remarks>
internal sealed class EpochDriver(string dispatcher) : UntypedActor
{
    private readonly List<IActorRef> _stations = [];
    private Prepared? _current;
    private Arena _arena = new();
    private Job? _job;
    private int _unanswered;

    public static Props Props(string dispatcher) => Akka.Actor.Props.Create<EpochDriver>(dispatcher).WithDispatcher(dispatcher);

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case SimulationFailed failure when _job is not null:
                _job.Failure ??= failure;
                Answered(_job);
                break;
            case StepDone when _job is not null:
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
            IEnumerable<Step> steps = simulator.Steps(request.First, request.Count, Store);
            _job = new(Sender, simulator, steps.GetEnumerator(), new(request.First, request.Count, rows));
        }
        catch (Exception failure)
        {
            Sender.Tell(SimulationFailed.Of(request.First, failure), Self);
            return;
        }

        Advance(_job);
    }

    // Drops any other case, so that two are never in memory together. In the caller, a local variable would keep the old case alive.
    private Prepared? ReuseOrDrop(Case @case) => _current = ReferenceEquals(_current?.Case, @case) ? _current : null;

    private Prepared Prepare(Case @case, IRuleHost? rules)
    {
        TableCollection.CollectIfWorthwhile();
        _arena.Reset();
        Simulator simulator = new(@case.ToSimulation(), _arena, rules);
        int cells = @case.Deployment.Cells.Count;
        while (_stations.Count < cells)
        {
            _stations.Add(Context.ActorOf(CentralStation.Props(dispatcher), $"cbs-{_stations.Count}"));
        }

        IActorRef[] stations = [.. _stations.Take(cells)];
        ILookup<int, int> sitesOfCell = simulator.Central.Context.Shape.Sites.Index().ToLookup(site => site.Item.Cell, site => site.Index);
        foreach ((int cell, IActorRef station) in stations.Index())
        {
            station.Tell(new CellAssignment(new(simulator.Central), cell, [.. sitesOfCell[cell]], stations), Self);
        }

        _current = new(@case, simulator);
        return _current;
    }

    private void Answered(Job job)
    {
        if (--_unanswered <= 0)
        {
            Advance(job);
        }
    }

    private void Advance(Job job)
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

        _unanswered = job.Simulator.Central.Context.Shape.Deployment.Cells.Count;
        for (int cell = 0; cell < _unanswered; cell++)
        {
            _stations[cell].Tell(job.Steps.Current, Self);
        }
    }

    private sealed record Prepared(Case Case, Simulator Simulator);

    private sealed record Job(IActorRef Client, Simulator Simulator, IEnumerator<Step> Steps, EpochsSimulated Result)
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
