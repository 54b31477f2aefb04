using System.Text.Json;
using System.Text.Json.Serialization;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>A case that a plan may choose, with what it is known to take before it is run.</summary>
internal sealed record Design(int Case, double Cost, double PayloadGbps)
{
    /// <summary>What is minimised, if it is neither of those two.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Objective { get; init; }
}

/// <summary>The question: which design is the cheapest whose 95%-likely SE meets a target? Its JSON is part of the run format.</summary>
/// <param name="Target">In bit/s/Hz, or in Mb/s.</param>
/// <param name="Risk">The most probability that anything in the answer is wrong.</param>
/// <param name="Minimise">The column of fronthaul.csv or summary.csv that "cheapest" means.</param>
/// <param name="Designs">From the cheapest up.</param>
internal sealed record Plan(double Target, bool IsMbps, double Risk, string Minimise, IReadOnlyList<Design> Designs)
{
    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>What <see cref="Minimise"/> may be, the default first.</summary>
    public static IReadOnlyList<string> Objectives { get; } =
        [Metrics.Cost.Name, Metrics.PayloadGbps.Name, Metrics.BusiestLinkGbps.Name, Metrics.PowerW.Name];

    /// <summary><see cref="StoredPart.Protected"/> by each part's id, as it was read. Earlier releases did not write it.</summary>
    public IReadOnlyDictionary<int, int>? Protected { get; init; }

    [JsonIgnore]
    public double RiskPerDesign => Risk / Designs.Count;

    [JsonIgnore]
    public bool MinimisesCost => Minimise == Objectives[0];

    /// <summary>Null unless the text is a plan of that run.</summary>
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

    /// <summary>A part of a design that the plan has asked for. All such parts have the same cap, and stop together.</summary>
    public static StoredPart PartOf(RunContents run, Design design) => run.Cases[design.Case].Schemes[0].Part;

    public string ToJson(IEnumerable<StoredPart> parts) => JsonSerializer.Serialize(
        this with { Protected = parts.Where(part => part.Protected > 0).ToDictionary(part => part.Id, part => part.Protected) }, Json);

    public double TargetSe(Case @case) => IsMbps ? Target / @case.Deployment.Air.BandwidthMhz : Target;

    public double Objective(Design design) => design.Objective ?? (MinimisesCost ? design.Cost : design.PayloadGbps);
}
