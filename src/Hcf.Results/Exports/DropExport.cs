using Hcf.Fronthaul;
using Hcf.Numerics;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The drops of one case, with each scheme's SE and powers, as data for learning.</summary>
/// <remarks>The store holds the SE and the uplink's powers. The drops and the downlink's powers are computed again from the seed.</remarks>
internal sealed class DropExport : IDisposable
{
    private static readonly string[] OfDrop =
    [
        RuleArguments.Epoch, RuleArguments.GainDb, RuleArguments.UserXy, RuleArguments.SiteXy, RuleArguments.Pilots, RuleArguments.Serves,
    ];

    private static readonly string[] OfCity = [RuleArguments.SiteCell, RuleArguments.UserCell];

    private readonly Case _case;
    private readonly string _path;
    private readonly StoredScheme[] _schemes;
    private readonly EpochSet _epochs = new();
    private readonly OrderedDictionary<string, SpooledArray> _arrays = [];

    public DropExport(StoredCase stored, string path)
    {
        _case = stored.Case;
        _path = path;
        _schemes = [.. stored.Schemes.Where(each => each.Samples > 0)];
        _epochs.Add(_schemes.Length > 0 ? EpochRange.All : default);
        foreach (StoredPart part in _schemes.Select(each => each.Part).Distinct())
        {
            part.Stored.Missing(EpochRange.All).Append(new(part.CountedEnd, EpochRange.All.End)).ToList().ForEach(_epochs.Remove);
        }

        if (Epochs == 0)
        {
            throw new BadInputException($"Case {stored.Number} has no epoch that all its schemes have, so there is nothing to export.");
        }

        if (_schemes.GroupBy(each => NameOf(each.Scheme), each => each.Scheme.Name).FirstOrDefault(same => same.Count() > 1) is { } clash)
        {
            throw new BadInputException($"{Wording.All(clash)} would both be exported as se_{clash.Key}. Rename one of their rules.");
        }

        Warnings = [.. WarningsOf(stored)];
    }

    /// <summary>The number of epochs that all schemes have.</summary>
    public int Epochs => _epochs.Count;

    public IReadOnlyList<string> Warnings { get; }

    public IEnumerable<string> Names => _arrays.Keys;

    /// <param name="progress">Receives the number of finished drops after each drop.</param>
    public void Write(RunReader run, bool isMat, IRuleHost? rules, Action<int> progress, CancellationToken cancel)
    {
        long users = _case.Deployment.Users.Count;
        long sites = _case.Deployment.Sites.Count;
        if (isMat && Epochs * Math.Max(users * sites, 2 * Math.Max(users, sites)) > MatFile.MaxRows)
        {
            throw new BadInputException($"An array in a .mat file holds at most {MatFile.MaxRows} numbers, which is too few. Use .npz.");
        }

        AtomicFile.Write(_path, file =>
        {
            Recompute(rules, progress, cancel);
            Array.ForEach(_schemes, stored => ReadStored(run, stored, cancel));
            Action<Stream, IEnumerable<SpooledArray>, CancellationToken> write = isMat ? ArrayFiles.WriteMat : ArrayFiles.WriteNpz;
            write(file, _arrays.Values, cancel);
        });
    }

    public void Dispose() => _arrays.Values.ToList().ForEach(array => array.Dispose());

    private static string NameOf(Scheme scheme) => scheme.Name.Replace('/', '_').Replace('-', '_');

    private static bool HasStoredEta(StoredScheme stored) =>
        stored.Scheme.Link == Link.Uplink && (!stored.Scheme.SavesPower || stored.Slots[Metrics.UplinkEta] is not null);

    /// <summary>The powers in the shape in which an own rule gives them. A downlink with one power for each user gives watts.</summary>
    private static RuleArray EtaOf(Outcome outcome, NetworkShape shape) =>
        outcome.Scheme.Link == Link.Uplink ? new(ArrayKind.Real, [shape.Users], outcome.UserEta)
        : outcome.Scheme.Definition.HasSitePowers
            ? RuleArray.Of(ArrayKind.Real, shape.Users, shape.Sites.Length, (k, s) => outcome.SiteEta[s, k])
        : RuleArray.Of(ArrayKind.Real, shape.Users, k => shape.Sites.Select((site, s) => site.PowerW * outcome.SiteEta[s, k]).Sum());

    private IEnumerable<string> WarningsOf(StoredCase stored)
    {
        if (stored.CountedEpochs > Epochs)
        {
            yield return $"The file leaves out {Wording.Count(stored.CountedEpochs - Epochs, "epoch")} that only some schemes have.";
        }

        if (_case.Deployment is not { HasUserPlaces: true, HasSitePlaces: true })
        {
            yield return "This case has its gains from a links file, so the file has only the positions that a sites or users file gave.";
        }

        foreach (Scheme scheme in _schemes.Select(each => each.Scheme).Where(each => each is { IsSolved: true, AdaptsToEachBlock: true }))
        {
            yield return $"{scheme} sets the powers in each block, so their mean, eta_{NameOf(scheme)}, is a poor label for learning.";
        }
    }

    private SpooledArray ArrayOf(string name, ArrayKind kind, int[] shape) =>
        _arrays[name] = _arrays.GetValueOrDefault(name) ?? new(_path, name, kind, shape);

    private void Recompute(IRuleHost? rules, Action<int> progress, CancellationToken cancel)
    {
        int done = 0;
        void Add(Drop drop, Outcome[] outcomes)
        {
            cancel.ThrowIfCancellationRequested();
            IEnumerable<(string, RuleArray?)> arrays = OfDrop.Concat(_case.Deployment.Cells.Count > 1 ? OfCity : [])
                .Concat(drop.Shape.UsersMove ? [RuleArguments.SpeedKmh] : [])
                .Concat(drop.Shape.HasPhaseErrors ? [RuleArguments.PhaseErrorDeg] : [])
                .Select(name => (name, RuleArguments.Of(drop, name)))
                .Concat(outcomes.Select(outcome => ($"eta_{NameOf(outcome.Scheme)}", (RuleArray?)EtaOf(outcome, drop.Shape))));
            foreach ((string name, RuleArray? array) in arrays.Where(each => each.Item2 is not null))
            {
                ArrayOf(name, array!.Kind, array.Shape).Add(array.Values);
            }

            progress(++done);
        }

        if (_schemes.Where(each => !HasStoredEta(each)).Select(each => each.Scheme).ToArray() is [_, ..] schemes)
        {
            Simulator simulator = new(_case.ToSimulation() with { Schemes = schemes, SendsSignals = false }, rules: rules);
            _epochs.Ranges.ToList().ForEach(range => simulator.Run(range.First, range.Count, report => Add(report.Drop, report.Outcomes)));
            return;
        }

        Drop drop = new(new NetworkShape(_case.Deployment, new Arena()) { RuleHost = rules });
        DropGenerator generator = LinkFailures.NewGenerator(_case.ToSimulation(), drop.Shape);
        foreach (int epoch in _epochs.Ranges.SelectMany(range => Enumerable.Range(range.First, range.Count)))
        {
            generator.Draw(epoch, drop);
            Add(drop, []);
        }
    }

    private void ReadStored(RunReader run, StoredScheme stored, CancellationToken cancel)
    {
        int users = _case.Deployment.Users.Count;
        SpooledArray se = ArrayOf($"se_{NameOf(stored.Scheme)}", ArrayKind.Real, [users]);
        SpooledArray? eta = HasStoredEta(stored) ? ArrayOf($"eta_{NameOf(stored.Scheme)}", ArrayKind.Real, [users]) : null;
        double[] full = [.. Enumerable.Repeat(1.0, users)];
        void Add(int epoch, ReadOnlySpan<double> row)
        {
            se.Add(row.Slice(stored.Slots.Se, users));
            eta?.Add(stored.Slots[Metrics.UplinkEta] is { } start ? row.Slice(start, users) : full);
        }

        _epochs.Ranges.ToList().ForEach(range => run.Scan(stored.Part, range, Add, cancel));
    }
}
