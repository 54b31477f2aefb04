using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>How closely an epoch is simulated.</summary>
internal enum Fidelity
{
    ClosedForm,
    Signal,
}

/// <summary>One point of the sweep with one architecture: all that an epoch's results depend on.</summary>
internal sealed record Case
{
    public required string Architecture { get; init; }

    public required Scenario Scenario { get; init; }

    public required IReadOnlyList<Scheme> Schemes { get; init; }

    public FronthaulSettings Fronthaul { get; init; } = new();

    public Prices Prices { get; init; } = new();

    public long Seed { get; init; } = 1;

    public int Blocks { get; init; } = 20;

    public Fidelity Fidelity { get; init; } = Fidelity.ClosedForm;

    public double MaxMinGap { get; init; } = 1e-4;
}
