using System.Collections;
using System.Globalization;
using System.Text.Json;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Formats values as text. The text is the same in every culture, and numbers round-trip exactly.</summary>
internal static class ValueText
{
    /// <summary>The value of an optional key that is not set.</summary>
    public const string None = "none";

    /// <summary>Formats a value for a CSV cell or a message.</summary>
    public static string Plain(object? value) => value switch
    {
        null => None,
        string text => text,
        RuleValue own => own.Plain,
        bool flag => flag ? "true" : "false",
        double number => NumberRange.Format(number),
        IModel model => model.Name,
        Enum choice => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString()),
        IEnumerable items => string.Join(' ', items.Cast<object?>().Select(Plain)),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    public static string Toml(object? value) => value switch
    {
        int or long or double or bool => Plain(value),
        RuleValue own => own.Text,
        null or string or Enum or Scheme or IModel => Quoted(Plain(value)),
        IEnumerable items => $"[{string.Join(", ", items.Cast<object?>().Select(Toml))}]",
        _ => throw new ArgumentException($"A {value.GetType().Name} has no TOML form.", nameof(value)),
    };

    private static string Quoted(string text) =>
        $"\"{Wording.Printable(text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal))}\"";
}
