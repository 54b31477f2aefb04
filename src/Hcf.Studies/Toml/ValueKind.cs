using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>The values that a key accepts.</summary>
/// <param name="Expected">The words that complete the message "must be …".</param>
/// <param name="Parse">Validates and converts a value. Its second argument is the key's name, for messages.</param>
internal sealed record ValueKind<T>(string Expected, Func<TomlValue, string, T> Parse);

internal static class ValueKind
{
    /// <summary>How the <see cref="ValueKind{T}.Expected"/> of a list begins.</summary>
    public const string AList = "a list of ";

    private const string ASite = $"a site's name or number, or \"{ValueText.None}\"";
    private const int LongestText = 1000;

    public static ValueKind<string> Text { get; } = new("text in quotes", (value, key) => value.Data switch
    {
        string text when string.IsNullOrWhiteSpace(text) => throw value.Origin.Fault($"{key} is empty. Fill it in, or leave the key out."),
        string { Length: > LongestText } text =>
            throw value.Origin.Fault($"{key} has {text.Length} characters, and the limit is {LongestText}."),
        string text when text.Contains(UserText.Undecodable, StringComparison.Ordinal) =>
            throw value.Origin.Fault($"{key} has characters that are neither UTF-8 nor UTF-16. Save the file as UTF-8."),
        string text => text,
        _ => throw value.IsNot("text in quotes", key),
    });

    /// <summary>A text without outer spaces, or a number as text.</summary>
    public static ValueKind<string> Label { get; } =
        new(Text.Expected, (value, key) => value.Data is long or double ? ValueText.Plain(value.Data) : Text.Parse(value, key).Trim());

    /// <summary>A site's name or number as text, or null for "none".</summary>
    public static ValueKind<string?> SiteLabel { get; } = new(ASite, (value, key) =>
        IsWord(value, ValueText.None) ? null
        : value.Data is string or (long and >= 0) ? Label.Parse(value, key)
        : throw value.IsNot(ASite, key));

    /// <summary>A seed is parsed separately from other numbers, because a double cannot hold every seed.</summary>
    public static ValueKind<long> Seed { get; } = Matching<long>($"a whole number from 0 to {long.MaxValue}", data => data switch
    {
        long seed and >= 0 => seed,
        double seed and >= 0 and <= 1L << 53 when double.IsInteger(seed) => (long)seed,
        _ => null,
    });

    /// <summary>A list of schemes. One item may give several schemes, such as <c>downlink/mr/{equal,max-min}</c>.</summary>
    public static ValueKind<IReadOnlyList<Scheme>> SchemeList(IReadOnlyList<Scheme> known) => WithBraces(Choice(known, "scheme").List());

    public static ValueKind<object?> Untyped<T>(this ValueKind<T> kind) => new(kind.Expected, (value, key) => kind.Parse(value, key));

    public static ValueKind<double> Number(double least, double most) => Number(new NumberRange(least, most));

    public static ValueKind<double> Number(NumberRange range) => Matching(range.ToString(), data => Within(range, data));

    public static ValueKind<int> Whole(int least, int most) => Whole(NumberRange.Whole(least, most));

    public static ValueKind<int> Whole(NumberRange range, string? expected = null) =>
        Matching(expected ?? range.ToString(), data => (int?)Within(range, data));

    public static ValueKind<int> WholeAmong(IReadOnlyList<int> numbers) => Matching(
        Wording.Either(numbers.Select(number => ValueText.Plain(number))),
        data => (int?)Within(NumberRange.Whole(0, int.MaxValue), data) is { } whole && numbers.Contains(whole) ? whole : (int?)null);

    public static ValueKind<T> Choice<T>()
        where T : struct, Enum => Choice(Enum.GetValues<T>());

    /// <param name="noun">The word for one choice in messages. The default is the key's name.</param>
    public static ValueKind<T> Choice<T>(IReadOnlyList<T> choices, string? noun = null)
    {
        string[] names = [.. choices.Select(choice => ValueText.Plain(choice))];
        string expected = Wording.Either(names.Select(Wording.Quote));
        return new(expected, (value, key) =>
        {
            string typed = (value.Data as string ?? throw value.IsNot(expected, key)).Trim();
            int index = Array.FindIndex(names, name => name.Equals(typed, StringComparison.OrdinalIgnoreCase));
            return index >= 0
                ? choices[index]
                : throw value.Origin.Fault((noun is null ? "" : $"{key} has the ") + NearMiss.Unknown(noun ?? key, typed, names));
        });
    }

    public static ValueKind<T?> OrNone<T>(this ValueKind<T> kind)
        where T : struct => new($"{kind.Expected}, or \"{ValueText.None}\"", (value, key) =>
            IsWord(value, ValueText.None) ? null : kind.Parse(value, key));

    public static ValueKind<T?> ChoiceOrNone<T>(Catalogue<T> catalogue)
        where T : class, IModel
    {
        ValueKind<T> kind = Choice(catalogue.Entries);
        return new($"{kind.Expected}, or \"{ValueText.None}\"", (value, key) =>
            IsWord(value, ValueText.None) ? null : kind.Parse(value, key));
    }

    public static ValueKind<object> Or<T>(this ValueKind<T> kind, string word)
        where T : struct => new($"{kind.Expected}, or \"{word}\"", (value, key) => IsWord(value, word) ? word : kind.Parse(value, key));

    /// <summary>A list of one or more different values. A single value needs no brackets.</summary>
    public static ValueKind<IReadOnlyList<T>> List<T>(this ValueKind<T> kind) => new(AList + kind.Expected, (value, key) =>
    {
        List<T> list = [];
        HashSet<T> seen = [];
        foreach (TomlValue item in value.Items ?? [value])
        {
            T parsed = kind.Parse(item, key);
            list.Add(seen.Add(parsed) ? parsed : throw item.Origin.Fault($"{key} lists {ValueText.Toml(parsed)} twice. Remove one."));
        }

        return list.Count > 0 ? list : throw value.Origin.Fault($"{key} is an empty list. Give it a value, or leave the key out.");
    });

    private static bool IsWord(TomlValue value, string word) =>
        value.Data is string text && text.Trim().Equals(word, StringComparison.OrdinalIgnoreCase);

    private static ValueKind<T> WithBraces<T>(ValueKind<T> list) => new(list.Expected, (value, key) => list.Parse(
        value with { Data = (value.Items ?? [value]).SelectMany(Braces.Expand).ToList() }, key));

    private static ValueKind<T> Matching<T>(string expected, Func<object, T?> match)
        where T : struct => new(expected, (value, key) => match(value.Data) ?? throw value.IsNot(expected, key));

    private static double? Within(NumberRange range, object data) => data switch
    {
        long whole when range.Contains(whole) => whole,
        double number when range.Contains(number) => number == 0 ? 0 : number,
        _ => null,
    };
}
