using System.Text.Json.Serialization;
using Hcf.Radio;

namespace Hcf.Rules;

// The JSON of the messages between hcf and an interpreter. The three hosts read and write the same members.

/// <summary>Describes an array whose values follow the JSON.</summary>
internal sealed record ArrayHead(string Name, ArrayKind Kind, int[] Shape);

/// <summary>Asks an interpreter to load a function, or to call it.</summary>
/// <param name="Folder">The rule's working folder, which holds its files.</param>
internal sealed record Request(string Folder, string File, string Function, double TimeoutS)
{
    /// <summary>The arguments of the call. Null asks only for a description of the function.</summary>
    public string[]? Names { get; init; }

    /// <summary>The arguments that changed since they were last sent. The interpreter keeps the others.</summary>
    public ArrayHead[] Arrays { get; set; } = [];

    /// <summary>The rule's parameters, as the text of a JSON object.</summary>
    public string Parameters { get; set; } = "{}";

    public RuleUse Use { get; init; }
}

/// <summary>A description of a function, its answer, its error, or its wish for another argument.</summary>
internal sealed record Reply
{
    /// <summary>The names that the function lists, in lower case.</summary>
    public string[] Lists { get; set; } = [];

    /// <summary>The listed names that have no default.</summary>
    public string[] Requires { get; set; } = [];

    /// <summary>Whether the function takes parameters of any name.</summary>
    public bool TakesAny { get; init; }

    public int[]? Shape { get; init; }

    public bool IsComplex { get; init; }

    /// <summary>An argument that a .NET rule is waiting for.</summary>
    public string? Needs { get; init; }

    /// <summary>The words that complete "The rule failed: …".</summary>
    public string? Error { get; init; }

    /// <summary>Whether the error is a module that this machine lacks.</summary>
    public bool IsMissing { get; init; }

    /// <summary>The file of the error, or of the function's return.</summary>
    public string? File { get; init; }

    public int Line { get; init; }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    UseStringEnumConverter = true)]
[JsonSerializable(typeof(Request))]
[JsonSerializable(typeof(Reply))]
internal sealed partial class MessageJson : JsonSerializerContext;
