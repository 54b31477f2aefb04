using System.Globalization;
using Hcf.Studies;

namespace Hcf.Results;

/// <summary>The warnings that a merged folder stores with its study. The next run into the folder replaces them.</summary>
internal static class MergeWarnings
{
    private const string NoEffect = "but has no effect", GapsStart = "The merged folders cover";

    /// <param name="cases">The number of cases that the whole sweep has.</param>
    /// <param name="epochs">The largest number of epochs that an input asks for.</param>
    public static IEnumerable<string> Of(IReadOnlyList<MergeInput> inputs, RunContents merged, double cases, int epochs) =>
        Inherited(inputs)
            .Concat(new[] { OfBuilds(inputs), OfPlans(inputs), OfPrices(inputs, merged), OfGaps(merged, cases, epochs) }.OfType<string>());

    /// <summary>A key that has no effect in one input may have an effect in another. Its warning then no longer holds.</summary>
    private static IEnumerable<string> Inherited(IReadOnlyList<MergeInput> inputs)
    {
        static string WithoutPlace(string warning) => warning.Split(": ", 2)[^1];
        string[][] lists = [.. inputs.Select(input => StudyText.WarningsIn(input.Contents.Toml).ToArray())];
        return lists.SelectMany(list => list).DistinctBy(WithoutPlace)
            .Where(text => !text.StartsWith(RunContents.SurplusWarningStart, StringComparison.Ordinal)
                && !text.StartsWith(GapsStart, StringComparison.Ordinal))
            .Where(text => !text.Contains(NoEffect, StringComparison.Ordinal)
                || Array.TrueForAll(lists, list => list.Select(WithoutPlace).Contains(WithoutPlace(text))));
    }

    private static string? OfBuilds(IReadOnlyList<MergeInput> inputs) =>
        inputs.DistinctBy(input => input.Contents.Build).ToArray() is { Length: > 1 } builds
            ? "Different builds of hcf wrote the merged folders: "
                + $"{Wording.All(builds.Select(each => $"{each.Contents.Build} {each.Place}"))}. "
                + "If the model changed between them, their results cannot be compared."
            : null;

    private static string? OfPlans(IReadOnlyList<MergeInput> inputs) =>
        inputs.Where(input => input.Contents.Plan is not null).Select(input => input.Folder).ToArray() is { Length: > 0 } plans
            ? $"The merged folder has the epochs of the plan in {Wording.All(plans)}, but not its answer. "
                + "For an answer over all designs, run hcf plan into this folder."
            : null;

    private static string? OfPrices(IReadOnlyList<MergeInput> inputs, RunContents merged) =>
        CostKeys.All.Where(key => !merged.SweptKeys.Contains(key.Name))
            .Where(key => inputs.DistinctBy(input => key.ValueIn(input.Contents.Cases[0].Case)).Count() > 1)
            .Select(key => key.Name).ToArray() is { Length: > 0 } keys
            ? $"The merged folders differ in {Wording.All(keys)}. All results use the values {inputs[0].Place}."
            : null;

    private static string? OfGaps(RunContents merged, double cases, int epochs)
    {
        double all = cases * merged.Schemes.Length;
        double whole = merged.Parts.Where(part => part.Epochs == epochs).Sum(part => part.Case.Schemes.Count);
        return whole >= all ? null : string.Create(
            CultureInfo.InvariantCulture,
            $"{GapsStart} only {whole} of the {all} combinations of a sweep point, an architecture and a scheme with {epochs} epochs. "
            + $"To compute the rest, run the whole study into this folder.");
    }
}
