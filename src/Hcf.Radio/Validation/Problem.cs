namespace Hcf.Radio;

/// <summary>A reason why an input cannot be simulated.</summary>
/// <remarks>
/// Each condition is tested in one place, and yields its own type of problem. The library throws the <see cref="Message"/>. The readers
/// of studies and network files reword a problem with the user's keys, its line and a way out.
/// </remarks>
internal record Problem(string Message)
{
    public static void ThrowFirst(IEnumerable<Problem> problems)
    {
        if (problems.FirstOrDefault() is { } first)
        {
            throw new ArgumentException(first.Message);
        }
    }

    /// <summary>Finds the values that lie outside <see cref="NumberRange.InLibrary"/>. A null value is skipped.</summary>
    public static IEnumerable<Problem> OfRanges(params IEnumerable<(string Name, double? Value, NumberRange Range)> values) =>
        from each in values
        let limits = each.Range.InLibrary
        where each.Value is { } value && !(value >= limits.Min && value <= limits.Max)
        select new Problem($"{each.Name} cannot be {NumberRange.Format(each.Value!.Value)}. A usual value is {each.Range}.");

    /// <summary>This problem if the condition holds, otherwise nothing.</summary>
    public IEnumerable<Problem> If(bool condition) => condition ? [this] : [];
}

internal sealed record PilotsFillBlock() : Problem("PilotLength must be less than CoherenceBlock.");

internal sealed record UnevenRows(int Site) : Problem($"The rows of site {Site} do not divide its antennas.");

/// <param name="Requirement">As <see cref="PathLossModel.UnmetRequirement"/> gives it.</param>
internal sealed record UnsupportedHeights(int Site, double UserM, string Requirement)
    : Problem($"The path-loss model of site {Site} needs {Requirement}.");

internal sealed record ParentInOtherCell(int Site) : Problem($"The parent of site {Site} is in another cell.");

internal sealed record WrongParent(int Site) : Problem($"Site {Site} is a cBS and has a parent, or its parent does not exist.");

internal sealed record ParentCycle(int[] Sites) : Problem($"The parents of site {Sites[0]} form a cycle, which never reaches the hub.");

internal sealed record MissingObservation(int With, int Without) : Problem($"Site {With} has an observation, and site {Without} has none.");

internal sealed record TooFewBlocks(Scheme Scheme, int Blocks)
    : Problem($"{Scheme} needs at least {Scheme.MinimumBlocks} blocks, and has {Blocks}.");

internal sealed record StreamsWithCells(Scheme Scheme) : Problem($"{Scheme} supports only one cell.");

internal sealed record StreamsWithClusters(Scheme Scheme) : Problem($"{Scheme} allows no clusters: every site must serve every user.");
