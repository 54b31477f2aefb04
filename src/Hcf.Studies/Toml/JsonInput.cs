using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>A value of a JSON file, with its path and line for error messages.</summary>
internal sealed class JsonInput
{
    private readonly JsonElement _element;
    private readonly (string Path, byte[] Utf8, int FirstLine) _file;
    private readonly JsonInput? _parent;
    private readonly string? _key;
    private readonly int _index;

    private JsonInput(JsonElement element, (string, byte[], int) file, JsonInput? parent = null, string? key = null, int index = 0)
    {
        _element = element;
        _file = file;
        _parent = parent;
        _key = key;
        _index = index;
    }

    /// <summary>The path of the value, such as <c>sites[2].gain_db</c>.</summary>
    public string Name => _parent is null ? "the file"
        : _key is null ? $"{_parent.Name}[{_index}]"
        : _parent._parent is null ? _key
        : $"{_parent.Name}.{_key}";

    /// <summary>The file and line of the value. Counting the lines is slow, so use this only for messages.</summary>
    public Origin Origin => _file.Utf8.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(_element), out int offset)
        ? new Origin(_file.Path, _file.FirstLine + _file.Utf8.AsSpan(0, offset).Count((byte)'\n'))
        : new Origin(_file.Path);

    /// <summary>Whether the value is null or minus infinity. MATLAB, Python and R write the logarithm of 0 in these ways.</summary>
    public bool IsNothing => _element.ValueKind == JsonValueKind.Null
        || (_element.ValueKind == JsonValueKind.String && _element.GetRawText().ToLowerInvariant() is "\"-inf\"" or "\"-infinity\"");

    public bool IsObject => _element.ValueKind == JsonValueKind.Object;

    public bool IsList => _element.ValueKind == JsonValueKind.Array;

    public static T Parse<T>(string text, string path, Func<JsonInput, T> read, int firstLine = 1)
    {
        text = JsonDialects.Standardise(text);
        byte[] utf8 = Encoding.UTF8.GetBytes(text);
        try
        {
            using var document = JsonDocument.Parse(utf8, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            return read(new JsonInput(document.RootElement, (path, utf8, firstLine)));
        }
        catch (JsonException error) when (!string.IsNullOrWhiteSpace(text))
        {
            int line = (int)(error.LineNumber ?? 0);
            byte[] bytes = Encoding.UTF8.GetBytes(text.Split('\n', line + 2).ElementAtOrDefault(line) ?? "");
            int column = Math.Min((int)(error.BytePositionInLine ?? 0), bytes.Length);
            string near = Encoding.UTF8.GetString(bytes[Math.Max(0, column - 40)..Math.Min(bytes.Length, column + 20)]).Trim();
            string cause = Wording.FirstSentence(error.Message);
            throw new Origin(path, firstLine + line).Fault(
                $"this is not valid JSON{(near.Length > 0 ? $" near `{near}`" : "")}. {cause}", error);
        }
        catch (JsonException error)
        {
            throw new Origin(path).Fault("the file is empty.", error);
        }
    }

    public BadInputException Fault(string cause) => Origin.Fault(cause);

    /// <summary>The members by their names in lower case. An optional one that is null counts as absent.</summary>
    /// <param name="known">The allowed names, or null to allow any name.</param>
    public Members Object(IReadOnlyList<string>? known = null)
    {
        OrderedDictionary<string, JsonInput> members = [];
        foreach (JsonProperty property in Expect(JsonValueKind.Object, "an object in { }").EnumerateObject())
        {
            string name = Decoded(() => property.Name).Trim().ToLowerInvariant();
            JsonInput member = new(property.Value, _file, this, name);
            if (known?.Contains(name) == false)
            {
                throw member.Fault((_parent is null ? "" : $"{Name} has the ") + NearMiss.Unknown("key", name, known));
            }

            if (!members.TryAdd(name, member))
            {
                throw member.Fault($"{member.Name} is given twice. Remove one.");
            }
        }

        return new Members(this, members);
    }

    /// <param name="noun">The word for one item in messages.</param>
    public T[] List<T>(int least, int most, string noun, Func<JsonInput, T> read)
    {
        int length = Length;
        return length > most ? throw Fault($"{Name} has {Wording.Count(length, noun)}, and the limit is {most}.")
            : length < least ? throw Fault($"{Name} is empty. It needs at least one {noun}.")
            : [.. Items().Select(read)];
    }

    public void Each(Action<JsonInput> read)
    {
        foreach (JsonInput item in Items())
        {
            read(item);
        }
    }

    /// <param name="reason">The words that complete the message "it needs 8: …".</param>
    public T[] List<T>(int length, string reason, Func<JsonInput, T> read)
    {
        int found = Length;
        return found == length
            ? List(length, length, "item", read)
            : throw Fault($"{Name} has {Wording.Count(found, "item")}, and it needs {length}: {reason}.");
    }

    public double Number(NumberRange range) =>
        _element.ValueKind == JsonValueKind.Number && _element.TryGetDouble(out double value) && range.Contains(value)
            ? value
            : throw IsNot(range.ToString());

    public int Whole(NumberRange range) => (int)Number(range);

    /// <summary>The value as the text of a table cell.</summary>
    public string Cell() => _element.ValueKind switch
    {
        JsonValueKind.String => Decoded(() => _element.GetString()!).Trim(),
        JsonValueKind.Null => "",
        _ => Wording.Shorten(_element.GetRawText()),
    };

    /// <summary>Reads the value by a study's rules.</summary>
    public T As<T>(ValueKind<T> kind)
    {
        object data = _element.ValueKind switch
        {
            JsonValueKind.String => Decoded(() => _element.GetString()!),
            JsonValueKind.Number when _element.TryGetInt64(out long whole) => whole,
            JsonValueKind.Number when _element.TryGetDouble(out double number) => number,
            _ => throw IsNot(kind.Expected),
        };
        try
        {
            return kind.Parse(new TomlValue(data, new Origin(_file.Path)), Name);
        }
        catch (BadInputException)
        {
            // Parse again to throw the same error with its line number. Finding the line is too slow to do for every value.
            return kind.Parse(new TomlValue(data, Origin), Name);
        }
    }

    // MATLAB and R write a list of one as its item.
    private bool IsLoneItem => _key is not null && (_element.ValueKind is JsonValueKind.Number or JsonValueKind.Object || IsNothing);

    private int Length => IsLoneItem ? 1 : Expect(JsonValueKind.Array, "a list in [ ]").GetArrayLength();

    private IEnumerable<JsonInput> Items() => IsLoneItem
        ? [this]
        : Expect(JsonValueKind.Array, "a list in [ ]").EnumerateArray()
            .Select((item, index) => new JsonInput(item, _file, this, index: index));

    private JsonElement Expect(JsonValueKind kind, string expected) => _element.ValueKind == kind ? _element : throw IsNot(expected);

    private BadInputException IsNot(string expected) => Fault($"{Name} must be {expected}, not " + _element.ValueKind switch
    {
        JsonValueKind.Array => "a list.",
        JsonValueKind.Object => "an object.",
        JsonValueKind.String when JsonDialects.IsNotFinite(_element.GetRawText().Trim('"')) => $"{Cell()}.",
        JsonValueKind.String => $"the text {Wording.Shorten(_element.GetRawText())}.",
        _ => $"{Wording.Shorten(_element.GetRawText())}.",
    });

    private string Decoded(Func<string> text)
    {
        try
        {
            return text();
        }
        catch (InvalidOperationException)
        {
            throw Fault($"{Name} holds a \\u escape that is only half a character.");
        }
    }

    public sealed class Members(JsonInput owner, IReadOnlyDictionary<string, JsonInput> members)
    {
        /// <summary>All members, in the order of the file.</summary>
        public IEnumerable<KeyValuePair<string, JsonInput>> All => members;

        public JsonInput this[string key] => members.GetValueOrDefault(key) ?? throw owner.Fault($"{owner.Name} lacks the key {key}.");

        public JsonInput? Optional(string key) =>
            members.GetValueOrDefault(key) is { _element.ValueKind: not JsonValueKind.Null } member ? member : null;
    }
}
