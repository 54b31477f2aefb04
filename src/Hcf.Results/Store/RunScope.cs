using Hcf.Radio;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The contents of a folder after a study is added to it. No stored epoch is lost.</summary>
/// <param name="Contents">The study's cases and schemes, and the stored ones that it does not name.</param>
internal sealed record RunScope(RunContents Contents, int Epochs, double? Precision)
{
    public IEnumerable<StoredPart> Requested => Contents.Parts.Where(part => part.IsRequested);

    /// <summary>The number of each of the study's cases in the folder.</summary>
    public required IReadOnlyList<int> Numbers { get; init; }

    /// <summary>The study's cases as the folder computes them. A stored part also gets the schemes that the study lacks.</summary>
    public IEnumerable<Case> Cases => Numbers.Select(number => Contents.Cases[number])
        .Select(each => each.Case with { Schemes = [.. each.Schemes.Where(held => held.Part.IsRequested).Select(held => held.Scheme)] });

    /// <exception cref="BadInputException">The settings of the study and of the stored run do not match.</exception>
    public static RunScope For(RunRequest study, string build, RunContents? stored, string folder)
    {
        Plan? plan = study.Plan;
        IReadOnlyList<StoredCase> old = stored?.Cases ?? [];
        string[] keys = [.. (stored?.SweptKeys ?? []).Union(study.SweptKeys)];
        bool isOutdated = old.Any(@case => @case.WithEpochs is { } held && OlderStudies.CorrectionWarning(held) is not null);

        var waiting = old.GroupBy(@case => Label(@case.Case, keys)).ToDictionary(group => group.Key, group => new Queue<StoredCase>(group));
        List<(Case Case, StoredCase? Old)> requested = [];
        foreach (Case @case in isOutdated ? study.Cases.Select(OlderStudies.WithoutCorrections) : study.Cases)
        {
            StoredCase? match = null;
            waiting.GetValueOrDefault(Label(@case, keys))?.TryDequeue(out match);
            requested.Add((@case, match));
        }

        // Cases without epochs are kept only so that other cases keep their numbers.
        StoredCase[] kept = [.. waiting.Values.SelectMany(queue => queue)];
        kept = Array.Exists(kept, @case => @case.WithEpochs is not null) ? kept : [];
        RuleCheck.Require(study.Cases, stored?.Parts ?? [], keys, folder);
        new PhysicsCheck(keys, folder).Require(
            [.. requested.Select(pair => (pair.Case, pair.Old?.WithEpochs))], [.. kept.Select(@case => @case.WithEpochs).OfType<Case>()]);

        // A study that names every stored case numbers them as a fresh run would. Otherwise new cases go last.
        int nextNumber = old.Count;
        int nextId = stored?.Parts.Max(part => part.Id + 1) ?? 0;
        int[] numbers = [.. requested.Select((pair, index) => kept.Length == 0 ? index : pair.Old?.Number ?? nextNumber++)];
        StoredPart[] parts =
        [
            .. requested.SelectMany((pair, index) => PartsOf(pair.Case, pair.Old, numbers[index])),
            .. kept.SelectMany(@case => PartsKept(@case, CostKeys.Reprice(@case.Case, study.Cases[0], except: keys))),
        ];
        RunContents contents = new(
            study.Name,
            StudyText.WithWarnings(study.Toml, OtherBuild(stored?.Build, build)),
            build,
            kept.Length == 0 ? study.SweptKeys : keys,
            study.Schemes,
            [.. parts.OrderBy(part => part.Number)])
        {
            Plan = plan is null
                ? null
                : plan with { Designs = [.. plan.Designs.Select(design => design with { Case = numbers[design.Case] })] },
        };
        return new RunScope(contents, study.Epochs, study.Precision) { Numbers = numbers };

        // Returns the parts that have epochs, and new parts for the remaining schemes.
        IEnumerable<StoredPart> PartsOf(Case @case, StoredCase? match, int number)
        {
            foreach (StoredPart part in match?.Parts.Where(part => part.Stored.Count > 0) ?? [])
            {
                yield return !part.Case.Schemes.Intersect(@case.Schemes).Any()
                    ? part.AsUnrequested(number, @case)
                    : new StoredPart(part.Id, number, part.CaseLike(@case), study.Epochs, Extensible(part, folder))
                    {
                        Stored = part.Stored,

                        // Epochs that only the last plan computed are not protected, so a new plan gives the same answer as in a new
                        // folder.
                        Protected = plan is null ? int.MaxValue
                            : stored!.Plan is not null && part.IsRequested ? part.Protected : part.CountedEnd,
                    };
            }

            // The baselines get a part of their own, so that a worker that runs no code can compute them.
            bool allNeedCode = (@case with { Schemes = [] }).RuleUses.Any();
            foreach (IGrouping<bool, Scheme> added in
                @case.Schemes.Except(match?.WithEpochs?.Schemes ?? []).GroupBy(scheme => allNeedCode || scheme.OwnRules.Any()))
            {
                yield return new StoredPart(nextId++, number, @case with { Schemes = [.. added] }, study.Epochs);
            }
        }
    }

    private static EpochLayout Extensible(StoredPart part, string folder) => part.Layout.UnknownMetrics.FirstOrDefault() is { } unknown
        ? throw new BadInputException(
            $"{folder} stores the metric {Wording.Quote(unknown)}, which this hcf cannot compute. "
            + "Use the hcf that started the folder, or give another folder with --out.")
        : part.Layout;

    private static IEnumerable<StoredPart> PartsKept(StoredCase @case, Case repriced) =>
        @case.Parts.Where(part => part.Stored.Count > 0).DefaultIfEmpty(@case.Parts[0])
            .Select(part => part.AsUnrequested(part.Number, repriced));

    private static string[] OtherBuild(string? earlier, string build) => earlier is null || earlier == build ? [] :
    [
        $"This run was last written by hcf {earlier}, and this is {build}. "
        + "If the model changed between them, give another folder with --out.",
    ];

    /// <summary>What identifies a case in a folder: its architecture and its swept values, which the result files show.</summary>
    public static string Label(Case @case, IEnumerable<string> keys) =>
        string.Join('\0', [@case.Architecture, .. keys.Select(@case.ValueOf)]);
}
