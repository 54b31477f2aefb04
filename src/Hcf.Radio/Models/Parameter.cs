using System.Collections.Immutable;

namespace Hcf.Radio;

/// <summary>The name of a study key or a metric in figures and sentences.</summary>
internal sealed record Label(string Name, string Unit = "")
{
    /// <summary>For a key that counts something: the noun, and any words that follow it, as in "4 antennas per AP".</summary>
    public (string Noun, string Suffix)? Counts { get; init; }

    /// <summary>The name with its unit, as in "Link rate (Gb/s)".</summary>
    public string Title => Unit.Length > 0 ? $"{Name} ({Unit})" : Name;

    public static implicit operator Label(string name) => new(name);
}

/// <summary>A number that configures a model.</summary>
/// <param name="Key">The study key, with its table, as in <c>fronthaul.stripes</c>.</param>
/// <param name="Help">A sentence for <c>hcf init</c>.</param>
internal sealed record Parameter(string Key, Label Label, string Help, NumberRange Range, double Default);

/// <summary>The values of the parameters that differ from their defaults.</summary>
internal readonly record struct ParameterValues
{
    private ImmutableDictionary<Parameter, double> Given { get => field ?? []; init; }

    public double this[Parameter parameter] => Given.GetValueOrDefault(parameter, parameter.Default);

    public IEnumerable<(string Name, double? Value, NumberRange Range)> ToCheck =>
        Given.Select(given => (given.Key.Key, (double?)given.Value, given.Key.Range));

    public ParameterValues With(Parameter parameter, double value) =>
        new() { Given = value == parameter.Default ? Given.Remove(parameter) : Given.SetItem(parameter, value) };

    public bool Equals(ParameterValues other) => Given.Count == other.Given.Count && Given.All(other.Given.Contains);

    public override int GetHashCode() => Given.Count;
}
