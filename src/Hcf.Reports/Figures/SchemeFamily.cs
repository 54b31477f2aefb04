using Hcf.Radio;
using Hcf.Results;

namespace Hcf.Reports;

/// <summary>The schemes that have the same direction and method. They are drawn in one figure.</summary>
internal sealed record SchemeFamily(Scheme[] Schemes)
{
    /// <summary>The direction and the method, as in <c>downlink/mr</c>.</summary>
    public string Name => NameOf(Schemes[0]);

    /// <summary>The family's name, or the scheme's full name if the family has only one scheme.</summary>
    public string Title => Schemes is [Scheme only] ? only.Name : Name;

    public static SchemeFamily[] Of(IEnumerable<Scheme> schemes) =>
        [.. schemes.Distinct().GroupBy(NameOf).Select(all => new SchemeFamily([.. all]))];

    /// <summary>The name that covers the schemes of one direction's rows: a scheme, a family, or the direction.</summary>
    public static string TitleOf(ResultRow[] rows) =>
        Of(rows.Select(row => row.Scheme)) is [SchemeFamily only] ? only.Title : rows[0].Scheme.Name.Split('/')[0];

    public bool Has(Scheme scheme) => Array.IndexOf(Schemes, scheme) >= 0;

    public ResultRow[] RowsIn(IEnumerable<CaseSummary> cases) => Array.FindAll(ResultRow.Of(cases), row => Has(row.Scheme));

    private static string NameOf(Scheme scheme) => scheme.Name[..scheme.Name.LastIndexOf('/')];
}
