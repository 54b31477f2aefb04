using Hcf.Fronthaul;
using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

internal sealed class OutcomeMetric(
    string name, Label label, Func<Case, Scheme, bool> applies, Func<Outcome, double> measure, Statistic statistic = Statistic.Mean)
    : SchemeMetric(name, label)
{
    public override Statistic Statistic => statistic;

    public override bool AppliesTo(Case @case, Scheme scheme) => applies(@case, scheme);

    public override void Measure(in EpochReport epoch, int scheme, Span<double> values) => values[0] = measure(epoch.Outcomes[scheme]);
}

internal sealed class UserMetric(string name, Label label, Func<Scheme, bool> applies, Func<Outcome, double[]> measure)
    : SchemeMetric(name, label)
{
    public override bool IsInSummary => false;

    public override bool AppliesTo(Case @case, Scheme scheme) => applies(scheme);

    public override int Length(int users) => users;

    public override void Measure(in EpochReport epoch, int scheme, Span<double> values) => measure(epoch.Outcomes[scheme]).CopyTo(values);
}

/// <summary>The users' measured error powers, followed by the predicted ones. A user without any signal has the value +∞.</summary>
internal sealed class ErrorPowerMetric() : SchemeMetric("evm2", "Error power")
{
    public override bool IsInSummary => false;

    public override bool AppliesTo(Case @case, Scheme scheme) => @case.Fidelity == Fidelity.Signal;

    public override int Length(int users) => 2 * users;

    public override void Measure(in EpochReport epoch, int scheme, Span<double> values)
    {
        for (int user = 0, users = values.Length / 2; user < users; user++)
        {
            values[user] = epoch.Errors![scheme].Measured(user);
            values[users + user] = epoch.Errors[scheme].Predicted(user);
        }
    }
}

/// <summary>The share of their power that the sites do not radiate, where it is not the power saving. The energy model needs it.</summary>
internal sealed class UnusedPowerMetric() : SchemeMetric("unused_power", "Unused power")
{
    public override bool IsInSummary => false;

    public override bool AppliesTo(Case @case, Scheme scheme) =>
        scheme.Link == Link.Downlink && (!scheme.SavesPower || @case.ToSimulation().LinksCanFail);

    public override void Measure(in EpochReport epoch, int scheme, Span<double> values) =>
        values[0] = epoch.Outcomes[scheme].UnradiatedShare;
}
