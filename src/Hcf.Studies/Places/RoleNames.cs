namespace Hcf.Studies;

internal static class RoleNames
{
    private const string Central = "cbs";
    private const string Edge = "eap";

    private static readonly ValueKind<string> Words = ValueKind.Choice([Central, Edge]);

    /// <summary>Parses a role. The result is true for the cBS.</summary>
    public static ValueKind<bool> Kind { get; } = new(Words.Expected, (value, key) => Words.Parse(value, key) == Central);

    public static string Of(bool isCentral) => isCentral ? Central : Edge;
}
