using Hcf.Studies;

namespace Hcf.Results;

/// <summary>Refuses folders unless one study could have given all their results.</summary>
internal static class MergeCheck
{
    public static void RequireSamePhysics(IReadOnlyList<MergeInput> inputs, IReadOnlyList<string> sweptKeys)
    {
        foreach ((int index, MergeInput later) in inputs.Index())
        {
            foreach (MergeInput earlier in inputs.Take(index))
            {
                if (RuleCheck.Changes(later.Computed, earlier.Contents.Parts, sweptKeys, earlier.Place, later.Place) is [_, ..] changes)
                {
                    throw Refusal(earlier, later, $"they hold different versions of {RuleCheck.Describe(changes)}.");
                }

                RequireNone(PhysicsCheck.BetweenCases(earlier.Computed, later.Computed, sweptKeys), earlier, later);
            }
        }

        RequireSameCorrections(inputs);
    }

    /// <summary>Whether a folder's epochs lack a later correction. The merged folder is then continued without it too.</summary>
    public static bool IsOutdated(MergeInput input) =>
        Array.Exists(input.Computed, @case => OlderStudies.CorrectionWarning(@case) is not null);

    /// <summary>The case whose settings give the results of all copies of it.</summary>
    /// <remarks>A key that only some schemes use, such as the max-min gap, may have its default in the other copies.</remarks>
    public static Case CommonCase(IReadOnlyList<InputCase> copies)
    {
        InputCase[] computed = [.. copies.Where(copy => copy.Stored.WithEpochs is not null)];
        if (computed.Length < 2)
        {
            return computed.FirstOrDefault(copies[0]).Stored.Case;
        }

        IEnumerable<Mismatch> Between(InputCase held, InputCase like) => PhysicsCheck.WithinCase(held.Stored.WithEpochs!, like.Stored.Case);
        if (Array.Find(computed, like => !computed.Any(held => Between(held, like).Any())) is { } common)
        {
            return common.Stored.Case;
        }

        InputCase other = computed.First(held => Between(held, computed[0]).Any());
        throw Refusal(computed[0].Input, other.Input, PhysicsCheck.Describe(
            Between(other, computed[0]), other.Input.Place, computed[0].Input.Place)!);
    }

    private static void RequireNone(IEnumerable<Mismatch> differences, MergeInput earlier, MergeInput later)
    {
        Mismatch[] mismatches = [.. differences];
        if (PhysicsCheck.Describe(mismatches, earlier.Place, later.Place) is { } text)
        {
            string advice = mismatches.DistinctBy(each => each.Key).ToArray() is [var only] && Keys.Find(only.Key) is { } key
                && Keys.CanSweep(key)
                ? $" If these are points of one sweep, repeat the run of one folder with --set sweep.{key}=VALUE. "
                    + "It computes nothing again."
                : "";
            throw Refusal(earlier, later, text + advice);
        }
    }

    private static void RequireSameCorrections(IReadOnlyList<MergeInput> inputs)
    {
        static bool IsCorrected(Case @case) =>
            @case.Fronthaul.PadsFrames && OlderStudies.CorrectionWarning(OlderStudies.WithoutCorrections(@case)) is not null;
        if (inputs.FirstOrDefault(IsOutdated) is { } older && inputs.FirstOrDefault(input => input.Computed.Any(IsCorrected)) is { } newer)
        {
            throw Refusal(
                older,
                newer,
                $"an older hcf started {older.Folder}, and did not pad short frames to Ethernet's minimum, so its load on the wire is too "
                + "low. Run its study again into a new folder.");
        }
    }

    private static BadInputException Refusal(MergeInput earlier, MergeInput later, string cause) =>
        new($"Cannot merge {earlier.Folder} and {later.Folder}: {cause}");
}
