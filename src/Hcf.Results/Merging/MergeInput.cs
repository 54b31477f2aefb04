using Hcf.Studies;

namespace Hcf.Results;

/// <summary>One folder of a merge.</summary>
/// <param name="Folder">The path as the user gave it.</param>
internal sealed record MergeInput(string Folder, RunReader Reader)
{
    public RunContents Contents => Reader.Contents;

    /// <summary>The cases that have epochs, each with only the schemes that have epochs.</summary>
    public Case[] Computed { get; } = [.. Reader.Cases.Select(@case => @case.WithEpochs).OfType<Case>()];

    /// <summary>Words that say where a value is, for a message.</summary>
    public string Place => $"in {Folder}";
}

/// <summary>A case of one input.</summary>
internal sealed record InputCase(MergeInput Input, StoredCase Stored);
