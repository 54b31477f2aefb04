using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>A property in which the cases of a run differ, with its words for figures, tables and sentences.</summary>
/// <param name="name">The name on the command line and in the names of files.</param>
internal abstract class Dimension(string name, Label label)
{
    public const string CaseName = "case";

    public static Dimension OfArchitecture { get; } = new Architectures();

    public string Name => name;

    public Label Label => label;

    /// <summary>The name for use in a sentence, such as "link rate" or "number of users".</summary>
    public string Noun => (label.Counts is null ? "" : "number of ") + Wording.InSentence(label.Name);

    /// <summary>The swept keys behind this dimension, or the dimension itself if the study has labelled its steps.</summary>
    public virtual IEnumerable<Dimension> Columns => [this];

    /// <summary>The cases by their numbers, which have no meaningful order.</summary>
    public static Dimension OfCases(Func<Case, int> numberOf) => new Numbers(numberOf);

    /// <summary>A phrase such as "star topology, link rate 2.5 Gb/s, 8 users". It is empty if there are no dimensions.</summary>
    public static string Describe(Case @case, IEnumerable<Dimension> dimensions) =>
        string.Join(", ", dimensions.Select(dimension => dimension.Phrase(@case)));

    /// <summary>A text such as "network.users = 8, fronthaul.bits = 4". It is empty if there are no dimensions.</summary>
    public static string RawLabel(Case @case, IEnumerable<Dimension> dimensions) =>
        string.Join(", ", dimensions.Select(dimension => $"{dimension.Name} = {dimension.RawValue(@case)}"));

    /// <summary>The value for a tick or a legend, such as "2.5", "star" or "HCF".</summary>
    public abstract string Value(Case @case);

    /// <summary>The value as a user types it.</summary>
    public virtual string RawValue(Case @case) => Value(@case);

    /// <summary>The value with its unit, such as "2.5 Gb/s" or "8 bits".</summary>
    public virtual string Amount(Case @case) => Value(@case);

    /// <summary>The words that follow "with" in a sentence.</summary>
    public virtual string Phrase(Case @case) => Amount(@case);

    /// <summary>The value as a number, or null for a word.</summary>
    public virtual double? Number(Case @case) => null;

    /// <summary>The position of the value in the natural order of the values, or null if it has none.</summary>
    public virtual double? Rank(Case @case) => Number(@case);

    /// <summary>The shortest text that is clear without a heading: the amount, unless that is a bare number.</summary>
    public string Brief(Case @case) => Number(@case) is not null && Amount(@case) == Value(@case) ? Phrase(@case) : Amount(@case);

    public bool VariesIn(IEnumerable<Case> cases) => cases.DistinctBy(Value).Skip(1).Any();

    private sealed class Architectures() : Dimension("architecture", "Architecture")
    {
        public override string Value(Case @case) => Architecture.Title(@case.Architecture);

        public override string RawValue(Case @case) => @case.Architecture;
    }

    private sealed class Numbers(Func<Case, int> numberOf) : Dimension(CaseName, "Case")
    {
        public override string Value(Case @case) => $"{numberOf(@case)}";

        public override string Amount(Case @case) => $"case {numberOf(@case)}";

        public override double? Number(Case @case) => numberOf(@case);

        public override double? Rank(Case @case) => null;
    }
}
