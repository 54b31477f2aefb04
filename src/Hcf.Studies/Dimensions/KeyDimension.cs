namespace Hcf.Studies;

/// <summary>One swept key.</summary>
internal sealed class KeyDimension(string key) : Dimension(key, Keys.Find(key)!.Label)
{
    /// <summary>Unquantised samples have the value "exact".</summary>
    public override string Value(Case @case) => Is(FronthaulKeys.Bits) && @case.Fronthaul.Bits is null ? "exact" : RawValue(@case);

    public override string RawValue(Case @case) => @case.ValueOf(Name);

    public override double? Number(Case @case) => @case.NumberOf(Name);

    public override string Amount(Case @case) => (Number(@case), Label) switch
    {
        (double count, { Counts: var (noun, suffix) }) => $"{Wording.Count((long)count, noun)} {suffix}".TrimEnd(),
        (double share, _) when Is(Keys.CentralShare) => $"{ValueText.Plain(Math.Round(100 * share, 6))}% at the cBS",
        (not null, { Unit: { Length: > 0 } unit }) => $"{Value(@case)} {unit}",
        (null, _) when RawValue(@case) == ValueText.None || Is(FronthaulKeys.Cut) => Phrase(@case),
        _ => Value(@case),
    };

    public override string Phrase(Case @case) => Number(@case) switch
    {
        null when RawValue(@case) == ValueText.None =>
            Is(FronthaulKeys.Bits) ? "exact samples"
            : Is(FronthaulKeys.StreamBits) ? "exact streams"
            : Is(FronthaulKeys.LinkRate) ? "unlimited links"
            : Is(ChannelKeys.CentralPathLoss) || Is(ChannelKeys.CentralHeight) ? $"{Noun} as for the eAPs"
            : $"no {Noun}",
        null when Is(FronthaulKeys.Cut) => $"a cut at site {Value(@case)}",
        null when !Name.EndsWith("_file", StringComparison.Ordinal) => $"{Value(@case)} {Noun}",
        double share when Is(Keys.CentralShare) => $"{ValueText.Plain(Math.Round(100 * share, 6))}% of the antennas at the cBS",
        not null when Label.Counts is not null => Amount(@case),
        _ => $"{Noun} {Amount(@case)}",
    };

    private bool Is(Key other) => Name == other.Name;
}
