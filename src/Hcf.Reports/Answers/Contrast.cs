using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Reports;

/// <summary>The words for a group of rows: what they have in common, and what distinguishes each of them.</summary>
internal sealed class Contrast(Question question, Measure measure, ResultRow[] rows)
{
    private readonly Dimension[] _varying = Array.FindAll(question.Sweep, each => each.VariesIn(rows.Select(row => row.Case)));
    private readonly bool _architecturesVary = Array.Exists(rows, row => row.Architecture != rows[0].Architecture);
    private bool? _schemesVary;

    public bool SchemesVary => _schemesVary ??= SchemesVaryIn(rows);

    /// <summary>Whether the rows differ in only one way, so that a list of them is easy to read.</summary>
    public bool IsSimple => _varying.Length + (_architecturesVary ? 1 : 0) + (SchemesVary ? 1 : 0) == 1;

    /// <summary>The start of a sentence, as in "With 8 bits, in the uplink, the mean SE of HCF".</summary>
    public string Subject => Wording.Capitalised(Wording.Join(
        ", ",
        With(rows[0], question.Sweep.Except(_varying)),
        measure.IsOfFronthaul ? (SchemesVary || !SchemesVaryIn(question.AllRows) ? "" : Under(rows[0]))
        : SchemesVary ? (rows[0].Scheme.Link == Link.Uplink ? "in the uplink" : $"in the downlink{SetAside}")
        : Under(rows[0]),
        Wording.Join(" of ", $"the {measure.Noun}", _architecturesVary ? "" : Architecture.Phrase(rows[0].Architecture))));

    private string SetAside => question.Rows.Length < question.AllRows.Length ? ", apart from mr-published" : "";

    /// <summary>What distinguishes a row, as in "for CF under uplink/mr/full with 8 bits". It is empty for a single row.</summary>
    public string Where(ResultRow row) => Wording.Join(
        " ", _architecturesVary ? $"for {Architecture.Phrase(row.Architecture)}" : "", SchemesVary ? Under(row) : "", With(row, _varying));

    /// <summary>A row's architecture and swept values in few words, as in "CF, star, 8 bits".</summary>
    public string Brief(ResultRow row) => Wording.Join(
        ", ", [_architecturesVary ? Architecture.Title(row.Architecture) : "", .. _varying.Select(each => each.Brief(row.Case))]);

    public string Under(ResultRow row) => $"under {Facet.SchemeFor(measure).Text(row)}";

    private static string With(ResultRow row, IEnumerable<Dimension> dimensions) =>
        Dimension.Describe(row.Case, dimensions) is { Length: > 0 } values ? $"with {values}" : "";

    private bool SchemesVaryIn(ResultRow[] some) => Array.Exists(some, row => Under(row) != Under(some[0]));
}
