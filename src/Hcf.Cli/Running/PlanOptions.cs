using System.CommandLine;
using Hcf.Cli.Arguments;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Running;

internal sealed class PlanOptions
{
    private const double DefaultRisk = 0.05, LeastRisk = 1e-12;

    private readonly Option<string> _se = new("--target-se") { Description = "The 95%-likely SE to meet, in bit/s/Hz.", HelpName = "X" };
    private readonly Option<string> _mbps = new("--target-mbps") { Description = "The 95%-likely rate to meet, in Mb/s.", HelpName = "X" };
    private readonly Option<string[]> _schemes =
        new("--scheme") { Description = "The scheme that must meet the target. Default: each scheme of the study.", HelpName = "S" };

    private readonly Option<string> _risk =
        new("--risk") { Description = "The largest allowed probability of a wrong answer. Default: 0.05.", HelpName = "P" };

    private readonly Option<string> _minimise =
        new("--minimise") { Description = $"{Wording.Either(Plan.Objectives)}. Default: {Plan.Objectives[0]}.", HelpName = "COLUMN" };

    public PlanOptions(Command command) => Array.ForEach<Option>([_se, _mbps, _schemes, _risk, _minimise], command.Add);

    /// <summary>Loads the study with the requested schemes, and makes its plan.</summary>
    /// <param name="memoryBytes">The memory limit of a case, or null for the memory of this process.</param>
    /// <param name="prepare">Makes a loaded study ready to run.</param>
    public (Study Study, Plan Plan) Load(
        ParseResult line, string source, IReadOnlyList<string> sets, long? memoryBytes, Func<Study, Study> prepare, Preparation preparation)
    {
        string? se = line.GetValue(_se);
        string? mbps = line.GetValue(_mbps);
        double target = (se is null) != (mbps is null) ? PositiveNumber.Parse((se is null ? _mbps : _se).Name, se ?? mbps!)
            : throw new BadInputException($"A plan needs one target: give either {_se.Name} or {_mbps.Name}.");
        double risk = line.GetValue(_risk) is { } given ? PositiveNumber.Parse(_risk.Name, given, below: 1) : DefaultRisk;
        if (risk < LeastRisk)
        {
            throw new BadInputException($"{_risk.Name} must be at least {ValueText.Plain(LeastRisk)}, not {ValueText.Plain(risk)}.");
        }

        string minimise = line.GetValue(_minimise)?.Trim().ToLowerInvariant() ?? Plan.Objectives[0];
        if (!Plan.Objectives.Contains(minimise))
        {
            throw new BadInputException($"{_minimise.Name}: {NearMiss.Unknown("column", minimise, Plan.Objectives)}");
        }

        Study study = StudyLoader.LoadUnplaced(source, sets, memoryBytes, skipsUneven: true);
        if (line.GetValue(_schemes) is { Length: > 0 } names)
        {
            IEnumerable<Scheme> schemes = names.Select(name => RunArguments.SchemeAmong(
                study.Cases[0].Schemes, _schemes.Name, name, "the study", $" To plan for it, use --set schemes={name.Trim()} instead."));
            study = StudyLoader.LoadUnplaced(
                source, [.. sets, $"{Keys.Schemes}={string.Join(',', schemes.Distinct())}"], memoryBytes, skipsUneven: true);
        }

        study = prepare(study);
        return (study, DesignCosts.PlanOf(study, target, isMbps: se is null, risk, minimise, preparation));
    }
}
