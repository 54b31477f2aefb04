using System.Text.Json;

namespace Hcf.Radio;

/// <summary>All entries of one kind, such as the path-loss models. Study keys, their validation and their labels follow from it.</summary>
internal sealed class Catalogue<T>
    where T : class, IModel
{
    private readonly List<T> _added = [];
    private readonly Lazy<T[]> _entries;

    public Catalogue(params T[] builtIn) => _entries = new(() => [.. builtIn, .. _added]);

    public IReadOnlyList<T> Entries => _entries.Value;

    /// <summary>Adds an entry from another assembly. Call it at start-up, because the study keys are derived only once.</summary>
    public void Add(T entry) => _added.Add(_entries.IsValueCreated
        ? throw new InvalidOperationException($"{entry.Name} was added after its catalogue was first read.")
        : entry);

    public T? Find(string name) => Array.Find(_entries.Value, entry => entry.Name == name);

    /// <summary>The entry that a value of a public enum stands for. <c>PathLoss.CostHata</c> stands for "cost-hata".</summary>
    public T Of(Enum choice) => Find(NameOf(choice)) ?? throw new ArgumentException($"{choice} is not a {choice.GetType().Name}.");

    /// <summary>The inverse of <see cref="Of"/>. An entry that the public enum lacks gives an undefined value.</summary>
    public TEnum ToEnum<TEnum>(T entry)
        where TEnum : struct, Enum =>
        Enum.GetValues<TEnum>().FirstOrDefault(choice => Of(choice) == entry, (TEnum)Enum.ToObject(typeof(TEnum), -1));

    private static string NameOf(Enum choice) => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());
}
