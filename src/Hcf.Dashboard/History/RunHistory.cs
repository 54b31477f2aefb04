using System.Text.Json;
using System.Text.Json.Serialization;
using Hcf.Cluster;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Dashboard;

/// <summary>A run's history.json: what its page showed and its store does not hold. Every later build must read it.</summary>
/// <param name="Saved">By the coordinator's clock.</param>
/// <param name="Leasing">That of the run's last start.</param>
internal sealed record RunHistory(
    int Format, string Run, RunState State, DateTimeOffset Saved, long ResumedEpochs, LeasingStatus Leasing, Timeline Timeline)
{
    public const string FileName = "history.json";
    public const int PresentFormat = 1;

    private const int MostMb = 20;

    /// <summary>Null if the folder has none.</summary>
    /// <exception cref="BadInputException">It has one that this build cannot read.</exception>
    public static RunHistory? Read(string folder)
    {
        string path = Path.Combine(folder, FileName);
        try
        {
            return !File.Exists(path) ? null
                : JsonSerializer.Deserialize(UserText.Read(path, "history", MostMb), HistoryJson.Default.RunHistory) switch
                {
                    { Format: > PresentFormat } => throw new BadInputException($"{path} was written by a newer hcf."),
                    { } history when history.IsSound() => history,
                    _ => throw new JsonException(),
                };
        }
        catch (JsonException damage)
        {
            throw new BadInputException($"{path} is damaged.", damage);
        }
    }

    public void Write(string folder) =>
        AtomicFile.Write(Path.Combine(folder, FileName), file => JsonSerializer.Serialize(file, this, HistoryJson.Default.RunHistory));

    // The reader checks members for null, but neither the items of lists nor members that are absent.
    private bool IsSound() =>
        Leasing is { Nodes: not null, Reissues: not null } && Leasing.Nodes.All(node => node is not null)
        && Timeline is { StepSeconds: >= 1 and < 1e9, Seconds: >= 0 } && Timeline.Seconds <= Timeline.MostSteps * Timeline.StepSeconds
        && Timeline.Marks.All(mark => mark is { Count: >= 0 and < 1L << 50 })
        && Timeline.Tracks.All(track => track is { Epochs.Length: <= Timeline.MostSteps } && track.Epochs.All(n => n is >= 0 and < 1e18))
        && Timeline.Tracks.DistinctBy(track => track.Node).Count() == Timeline.Tracks.Length;
}

[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata, PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    UseStringEnumConverter = true, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(RunHistory))]
internal sealed partial class HistoryJson : JsonSerializerContext;
