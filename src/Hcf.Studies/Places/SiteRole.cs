namespace Hcf.Studies;

/// <summary>How files say whether a site is the cBS.</summary>
internal static class SiteRole
{
    private const string Central = "cbs";
    private const string Edge = "eap";

    private static readonly ValueKind<string> Kind = ValueKind.Choice([Central, Edge]);

    public static string Of(bool isCentral) => isCentral ? Central : Edge;

    public static bool IsCentral(string role, Origin origin, string key = "role") => Kind.Parse(new TomlValue(role, origin), key) == Central;
}
