using System.Diagnostics;
using Hcf.Fronthaul;
using Hcf.Numerics;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Rules;

/// <summary>Tries each own rule on the first drop of the first case that uses it, so that most faults show before any work.</summary>
internal sealed class RuleTrial : IRuleHost
{
    private readonly IRuleHost _host;
    private readonly HashSet<(string Rule, RuleUse Use)> _tried = [];
    private readonly List<string> _warnings = [];
    private Dictionary<(string Rule, RuleUse Use), double> _ofCase = [];
    private IReadOnlyList<Scheme> _schemes = [];

    /// <exception cref="RuleException">A rule failed, or cannot run on this machine.</exception>
    public RuleTrial(Study study, IRuleHost host)
    {
        _host = host;
        foreach ((int number, Case @case) in study.Cases.Index().Where(each => !_tried.IsSupersetOf(each.Item.RuleUses)))
        {
            try
            {
                Try(@case);
            }
            catch (RuleException failure)
            {
                throw failure.InCase(number);
            }
        }
    }

    public IReadOnlyList<string> Warnings => [.. _warnings.Distinct()];

    /// <summary>The time of each rule in one epoch of the first case that uses it.</summary>
    public Dictionary<(string Rule, RuleUse Use), double> Seconds { get; } = [];

    /// <summary>An estimate of the time that the own rules add to each epoch of a case.</summary>
    public double SecondsOf(Case @case) => @case.RuleUses.Sum(Seconds.GetValueOrDefault);

    public RuleAnswer Answer(RuleCall call)
    {
        (string, RuleUse) key = (call.Rule.Name, call.Use);
        RuleArray? first = _tried.Add(key) ? _host.Answer(call with { Buffer = [] }).Array : null;
        long start = Stopwatch.GetTimestamp();
        RuleAnswer answer = _host.Answer(call);
        _ofCase[key] = _ofCase.GetValueOrDefault(key) + Stopwatch.GetElapsedTime(start).TotalSeconds;
        if (first is not null && DoubtAbout(call, first, answer.Array) is { } doubt)
        {
            _warnings.Add($"The rule \"{call.Rule.Name}\" {doubt}");
        }

        return answer;
    }

    private void Try(Case @case)
    {
        _ofCase = [];
        _schemes = [.. @case.Schemes.Where(scheme => scheme.OwnRules.Any())];
        try
        {
            new Simulator(@case.ToSimulation() with { Schemes = _schemes, SendsSignals = false }, rules: this).Run(0, 1, _ => { });
        }
        catch (SolverException)
        {
            // This is not the rule's fault. The run reports the epoch.
        }

        _tried.UnionWith(@case.RuleUses);
        foreach (((string, RuleUse) key, double seconds) in _ofCase)
        {
            Seconds.TryAdd(key, seconds);
        }
    }

    private string? DoubtAbout(RuleCall call, RuleArray first, RuleArray second)
    {
        if (!first.Values.SequenceEqual(second.Values))
        {
            return "gave two different answers for the same drop, so its results cannot be reproduced. Draw random numbers only from rng, "
                + "and keep nothing from earlier calls.";
        }

        // An answer of the wrong shape is refused later, with a better message.
        bool usesMeans = call.Use == RuleUse.Vectors
            && _schemes.Any(scheme => scheme.Method == call.Rule.Name && (scheme.Link == Link.Downlink || call.Rule.IsLocal))
            && call.Argument(RuleArguments.Estimates)!.Shape is [int blocks, int antennas, _]
            && RuleArray.LengthOf(ArrayKind.Real, second.Shape) == blocks * antennas * call.Argument(RuleArguments.Wanted)!.Values.Count;
        return !usesMeans ? null
            : !PhaseCheck.HasRealGains(call, second)
                ? "gives vectors v whose gain vᴴĥ is not real. In the downlink and under local processing, the imaginary part counts as "
                    + "interference, so the SE is too low. Turn the phase of each vector so that its gain is real."
            : call.Rule.IsLocal && !PhaseCheck.FollowsOwnPilot(call, second, _host)
                ? "gives vectors that depend on the phases of other pilots. Local processing assumes that they do not, and adds the "
                    + "interference of those users in power, so the SE may be too high."
            : null;
    }
}
