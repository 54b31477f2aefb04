using System.Collections.Immutable;

namespace Hcf.Radio;

/// <summary>A rule that a user wrote, as its table in a study describes it.</summary>
internal sealed record OwnRule(string Name)
{
    public const double DefaultTimeoutS = 60;

    /// <summary>The path as the study gives it.</summary>
    public string File { get; init; } = "";

    /// <summary>The other files that travel with the rule, relative to the folder of <see cref="File"/>.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>The function, or the class of a .NET rule.</summary>
    public string Function { get; init; } = Name.Replace('-', '_');

    /// <summary>For a method: whether it runs at each site.</summary>
    public bool IsLocal { get; init; }

    public double TimeoutS { get; init; } = DefaultTimeoutS;

    public ImmutableSortedDictionary<string, RuleValue> Parameters { get; init; } =
        ImmutableSortedDictionary.Create<string, RuleValue>(StringComparer.Ordinal);

    /// <summary>The contents of the files. A stored part has them only for the rules that it uses.</summary>
    public RuleCode? Code { get; init; }

    /// <summary>The number of the first user, site and pilot in the rule's language.</summary>
    public int FirstIndex => Code?.Language == RuleLanguage.Octave ? 1 : 0;
}

/// <summary>The value of a rule's parameter.</summary>
/// <param name="Text">The value in the spelling that TOML and JSON share. It distinguishes 1 from 1.0.</param>
/// <param name="Plain">The value for a CSV cell.</param>
/// <param name="Number">The value, if it is a number.</param>
internal sealed record RuleValue(string Text, string Plain, double? Number)
{
    public override string ToString() => Plain;
}
