using System.Text.Json;
using System.Text.Json.Serialization;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>A case that a plan may choose, with the cost and payload that are known before it is run.</summary>
internal sealed record Design(int Case, double Cost, double PayloadGbps)
{
    /// <summary>The minimised value, if it is neither the cost nor the payload.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Objective { get; init; }
}

/// <summary>A search for the cheapest design whose 95%-likely SE meets a target. Its JSON is part of the run format.</summary>
/// <param name="Target">The target in bit/s/Hz, or in Mb/s if <paramref name="IsMbps"/> is true.</param>
/// <param name="Risk">The maximum probability that any part of the answer is wrong.</param>
/// <param name="Minimise">The column of fronthaul.csv or summary.csv that "cheapest" means.</param>
/// <param name="Designs">The designs, with the cheapest first.</param>
internal sealed record Plan(double Target, bool IsMbps, double Risk, string Minimise, IReadOnlyList<Design> Designs)
{
    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>The allowed values of <see cref="Minimise"/>. The first is the default.</summary>
    public static IReadOnlyList<string> Objectives { get; } =
        [Metrics.Cost.Name, Metrics.PayloadGbps.Name, Metrics.BusiestLinkGbps.Name, Metrics.PowerW.Name];

    /// <summary>The stored <see cref="StoredPart.Protected"/> of each part, by the part's id. Earlier releases did not write it.</summary>
    public IReadOnlyDictionary<int, int>? Protected { get; init; }

    [JsonIgnore]
    public double RiskPerDesign => Risk / Designs.Count;

    [JsonIgnore]
    public bool MinimisesCost => Minimise == Objectives[0];

    /// <summary>Returns null unless the text is a valid plan for the given run.</summary>
    public static Plan? Read(string json, RunContents run)
    {
        try
        {
            return JsonSerializer.Deserialize<Plan>(json, Json) is { Designs.Count: > 0, Risk: > 0 and < 1, Target: > 0 } plan
                && Objectives.Contains(plan.Minimise) && run.Schemes.Length > 0
                && plan.Designs.All(design => design is not null && run.Cases.ElementAtOrDefault(design.Case) is { } @case
                    && !run.Schemes.Except(@case.Case.Schemes.Select(scheme => scheme.Name)).Any())
                ? plan
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>One of the design's parts that the plan requested. All these parts have the same epoch limit, and stop together.</summary>
    public static StoredPart PartOf(RunContents run, Design design) => run.Cases[design.Case].Schemes[0].Part;

    public string ToJson(IEnumerable<StoredPart> parts) => JsonSerializer.Serialize(
        this with { Protected = parts.Where(part => part.Protected > 0).ToDictionary(part => part.Id, part => part.Protected) }, Json);

    public double TargetSe(Case @case) => IsMbps ? Target / @case.UsefulMhz : Target;

    public double Objective(Design design) => design.Objective ?? (MinimisesCost ? design.Cost : design.PayloadGbps);
}
