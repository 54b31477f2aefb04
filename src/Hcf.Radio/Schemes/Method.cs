namespace Hcf.Radio;

/// <summary>A way to combine and precode, and the power rules that go with it in each link.</summary>
/// <param name="NewCombiner">Null for maximum ratio, whose vectors are the estimates themselves.</param>
/// <param name="AddsInAmplitude">For the closed-form downlinks only: how contamination from different sites adds.</param>
internal sealed record Method(
    string Name,
    Processing Processing,
    string[] UplinkPowers,
    string[] DownlinkPowers,
    Func<NetworkShape, Combiner>? NewCombiner = null,
    bool? AddsInAmplitude = null)
{
    /// <summary>A new method is a <see cref="Combiner"/> and a line here.</summary>
    public static IReadOnlyList<Method> All { get; } =
    [
        new("mr-published", Processing.Central, [], ["equal", "max-min"], AddsInAmplitude: false),
        new("mr", Processing.Central, ["full", "max-min"], ["equal", "max-min"], AddsInAmplitude: true),
        Central("mmse", shape => new Mmse(shape, partial: false)),
        Central("p-mmse", shape => new Mmse(shape, partial: true)),
        Central("rzf", shape => new RegularisedZeroForcing(shape)),
        Central("zf", shape => new ZeroForcing(shape)),
        new("local-mr", Processing.Local, ["full", "max-min"], []),
        new("local-mmse", Processing.Local, ["full", "max-min"], ["equal"], shape => new Mmse(shape, partial: false)),
    ];

    private static Method Central(string name, Func<NetworkShape, Combiner> combiner) =>
        new(name, Processing.Central, ["full", "max-min"], ["fractional", "max-min"], combiner);
}
