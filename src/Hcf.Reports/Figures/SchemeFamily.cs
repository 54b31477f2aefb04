using Hcf.Radio;

namespace Hcf.Reports;

/// <summary>The schemes of one link and method, which share a figure.</summary>
internal sealed record SchemeFamily(Scheme[] Schemes)
{
    /// <summary>As <c>downlink/mr</c>.</summary>
    public string Name => NameOf(Schemes[0]);

    /// <summary>A lone scheme goes by its whole name.</summary>
    public string Title => Schemes is [Scheme only] ? only.Name : Name;

    public static SchemeFamily[] Of(IEnumerable<Scheme> schemes) =>
        [.. schemes.Distinct().GroupBy(NameOf).Select(all => new SchemeFamily([.. all]))];

    public bool Has(Scheme scheme) => Array.IndexOf(Schemes, scheme) >= 0;

    private static string NameOf(Scheme scheme) => scheme.Name[..scheme.Name.LastIndexOf('/')];
}
