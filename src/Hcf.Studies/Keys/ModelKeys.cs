using Hcf.Fronthaul;
using Hcf.Radio;

namespace Hcf.Studies;

/// <summary>Makes a study key of each <see cref="Parameter"/> in the catalogues. The key applies where its model is used.</summary>
internal static class ModelKeys
{
    private static readonly Dictionary<string, double> Defaults = new IEnumerable<IModel>[]
    {
        PathLossModels.All.Entries, PilotRules.All.Entries, ClusterRules.All.Entries, Method.All.Entries, PowerRule.All.Entries,
        Topologies.All.Entries,
    }.SelectMany(models => models).SelectMany(model => model.Parameters).ToDictionary(each => each.Key, each => each.Default);

    public static IEnumerable<Key> OfPathLossModels => Of(PathLossModels.All, (c, model) =>
        c.Deployment.Sites.PathLossModels.Contains(model) ? null : $"unless a site has the path-loss model \"{model.Name}\"");

    public static IEnumerable<Key> OfSchemes =>
    [
        .. Of(Method.All, (c, method) => UnlessScheme(c, method, scheme => scheme.Method)),
        .. Of(PowerRule.All, (c, rule) => UnlessScheme(c, rule, scheme => scheme.Power)),
    ];

    /// <summary>A key that chooses a model of the scenario, and the keys of the models' parameters.</summary>
    public static IEnumerable<Key> With<T>(Key choice, Catalogue<T> models)
        where T : class, IModel => [choice, .. Of(models, (c, model) => UnlessChosen(c, choice, model))];

    /// <summary>The key that chooses the topology, and the keys of the topologies' parameters.</summary>
    public static IEnumerable<Key> WithTopologies(Key choice) =>
    [
        choice,
        .. Topologies.All.Entries.SelectMany(model => model.Parameters, (model, p) => Key.OfFronthaul(
            p.Key, p.Label, ValueKind.Number(p.Range), p.Help,
            f => f.Parameters[p], (f, v) => f with { Parameters = f.Parameters.With(p, v) }, c => UnlessChosen(c, choice, model))),
    ];

    /// <summary>Whether a key has its default, and belongs to a model that the case does not use.</summary>
    public static bool IsUnusedDefault(Key key, Case @case) =>
        Defaults.TryGetValue(key.Name, out double value) && Equals(value, key.ValueIn(@case)) && !key.MattersTo(@case);

    private static IEnumerable<Key> Of<T>(Catalogue<T> models, Func<Case, T, string?> whyNoEffect)
        where T : class, IModel => models.Entries.SelectMany(model => model.Parameters, (model, p) => Key.OfScenario(
            p.Key, p.Label, ValueKind.Number(p.Range), p.Help,
            s => s.Parameters[p], (s, v) => s with { Parameters = s.Parameters.With(p, v) }, c => whyNoEffect(c, model)));

    private static string? UnlessChosen(Case c, Key choice, IModel model) =>
        choice.ValueIn(c) == model ? choice.WhyNoEffectIn(c) : $"unless {choice} is \"{model.Name}\"";

    private static string? UnlessScheme(Case c, IModel model, Func<Scheme, string> part) =>
        c.Schemes.Any(scheme => part(scheme) == model.Name) ? null : $"without a scheme of \"{model.Name}\"";
}
