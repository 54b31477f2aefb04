using Hcf.Studies;

namespace Hcf.Results;

/// <summary>What a folder becomes when a study is run into it. A folder only ever gains cases and epochs.</summary>
/// <param name="Contents">The study's cases, and the stored ones that it does not name.</param>
/// <param name="Asked">The study's cases.</param>
internal sealed record RunPlan(RunContents Contents, IReadOnlyList<StoredCase> Asked, double? Precision)
{
    /// <exception cref="BadInputException">The study and the stored run have different physics.</exception>
    public static RunPlan For(Study study, string build, RunContents? stored, string folder)
    {
        IReadOnlyList<StoredCase> old = stored?.Cases ?? [];
        string[] keys = [.. (stored?.SweptKeys ?? []).Union(study.SweptKeys)];
        PhysicsCheck physics = new(keys, folder);
        bool isOutdated = old.Any(@case => Corrections.Outdated(@case.Case) is not null);

        // A case is known by what its rows show: its architecture and its swept values.
        var waiting = old.GroupBy(@case => Label(@case.Case, keys)).ToDictionary(group => group.Key, group => new Queue<StoredCase>(group));
        List<(Case Case, StoredCase? Old)> asked = [];
        foreach (Case @case in isOutdated ? study.Cases.Select(Corrections.Without) : study.Cases)
        {
            StoredCase? match = null;
            if (waiting.GetValueOrDefault(Label(@case, keys))?.TryDequeue(out match) is true)
            {
                physics.RequireSame(match!.Case, @case);
            }

            asked.Add((@case, match));
        }

        StoredCase[] kept = [.. waiting.Values.SelectMany(queue => queue)];
        physics.RequireOneSweep(kept.Select(@case => @case.Case), asked.Where(pair => pair.Old is null).Select(pair => pair.Case));

        // A study that names every stored case numbers them as a fresh run would. Otherwise new cases go last.
        int nextId = old.Count;
        List<StoredCase> cases = [];
        foreach ((Case @case, StoredCase? match) in asked)
        {
            int id = match?.Id ?? nextId++;
            int number = kept.Length == 0 ? cases.Count : match?.Number ?? id;
            cases.Add(new StoredCase(id, number, @case, study.Epochs) { Stored = match?.Stored ?? new EpochSet() });
        }

        string toml = StudyText.WithWarnings(study.ToToml(), Mixtures(study, cases, kept.Length, stored?.Build, build));
        RunContents contents = new(
            study.Name, toml, build, kept.Length == 0 ? study.SweptKeys : keys,
            [.. cases.Concat(kept).OrderBy(@case => @case.Number)]);
        return new RunPlan(contents, cases, study.Precision);
    }

    /// <summary>Warnings that the folder's results will not be simply those of this study and this build.</summary>
    private static IEnumerable<string> Mixtures(Study study, List<StoredCase> asked, int cases, string? earlierBuild, string build)
    {
        if (earlierBuild is not null && earlierBuild != build)
        {
            yield return $"This run was last written by hcf {earlierBuild}, and this is {build}. "
                + "If the model changed between them, give another folder with --out.";
        }

        long epochs = study.Precision is null ? asked.Sum(@case => (long)@case.StoredFrom(@case.Epochs)) : 0;
        if (cases > 0 || epochs > 0)
        {
            (string moreCases, string moreEpochs) = (Wording.Count(cases, "case"), Wording.Count(epochs, "epoch"));
            string surplus = epochs == 0 ? moreCases : cases == 0 ? moreEpochs : $"{moreCases} and {moreEpochs}";
            yield return $"The folder holds {surplus} more than this study asks for. The results include them. "
                + "For this study alone, give another folder with --out.";
        }
    }

    private static string Label(Case @case, string[] keys) => string.Join('\0', [@case.Architecture, .. keys.Select(@case.ValueOf)]);
}
