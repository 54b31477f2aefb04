using System.CommandLine;
using Hcf.Radio;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cli.Arguments;

/// <summary>The arguments that name a run, a case or a scheme. Their error messages list the valid values.</summary>
internal static class RunArguments
{
    public static Argument<string> Folder() => new("DIR") { Description = "A run's folder. The run may be unfinished, or still running." };

    public static Option<string> Case() =>
        new("--case") { Description = "The number of the case, as in summary.csv.", HelpName = "N", Required = true };

    public static StoredCase CaseOf(RunContents run, string option, string number) =>
        run.Cases[WholeNumber.Parse(option, number, 0, run.Cases.Count - 1)];

    /// <param name="consequence">A phrase such as "there is no map to draw".</param>
    public static void RequireUserPlaces(RunReader run, string consequence)
    {
        if (run.Cases.Any(stored => !stored.Case.Deployment.HasUserPlaces))
        {
            throw new BadInputException(
                $"This run has its gains from a links file and no user positions, so {consequence}. Run it with {Keys.UsersFile} too.");
        }
    }

    /// <param name="holder">The owner of the schemes, such as "this run".</param>
    public static Scheme SchemeAmong(IEnumerable<Scheme> schemes, string option, string name, string holder, string wayOut = "")
    {
        string[] names = [.. schemes.Select(scheme => scheme.Name).Distinct()];
        return schemes.FirstOrDefault(scheme => scheme.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw new BadInputException(Scheme.Find(name.Trim()) is { } known
                ? $"{option}: {holder} does not have {known}, only {Wording.All(names, most: 20)}.{wayOut}"
                : $"{option}: {NearMiss.Unknown("scheme", name, names)}");
    }
}
