namespace Hcf.Studies;

/// <summary>How files say whether a site is the cBS.</summary>
internal static class RoleNames
{
    private const string Central = "cbs";
    private const string Edge = "eap";

    private static readonly ValueKind<string> Words = ValueKind.Choice([Central, Edge]);

    /// <summary>True for the cBS.</summary>
    public static ValueKind<bool> Kind { get; } = new(Words.Expected, (value, key) => Words.Parse(value, key) == Central);

    public static string Of(bool isCentral) => isCentral ? Central : Edge;
}
