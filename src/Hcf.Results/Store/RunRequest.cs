using Hcf.Studies;

namespace Hcf.Results;

/// <summary>What a study asks of a folder. It refers to no input file, so it can be sent to another machine.</summary>
/// <param name="Toml">The resolved study, with its warnings.</param>
/// <param name="Schemes">The names of the study's schemes.</param>
/// <param name="Plan">The plan, or null for an ordinary run. Its designs refer to the cases by their index.</param>
internal sealed record RunRequest(
    string Name,
    string Toml,
    int Epochs,
    double? Precision,
    IReadOnlyList<string> SweptKeys,
    string[] Schemes,
    Plan? Plan,
    IReadOnlyList<Case> Cases)
{
    public static RunRequest Of(Study study, Plan? plan) => new(
        study.Name,
        study.ToToml(),
        study.Epochs,
        plan is null ? study.Precision : null,
        study.SweptKeys,
        [.. study.Cases[0].Schemes.Select(scheme => scheme.Name)],
        plan,
        study.Cases);
}
