using System.Text.Json;
using System.Text.Json.Serialization;
using Hcf.Cluster;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Dashboard;

/// <summary>A run's history.json: the data of its page that is not in the store. Every later build must be able to read it.</summary>
/// <param name="Saved">The time of saving, on the coordinator's clock.</param>
/// <param name="Leasing">The leasing status of the run's most recent start.</param>
internal sealed record RunHistory(
    int Format, string Run, RunState State, DateTimeOffset Saved, long ResumedEpochs, LeasingStatus Leasing, Timeline Timeline)
{
    public const string FileName = LogNames.History;
    public const int PresentFormat = 1;

    private const int MostMb = 20;

    /// <summary>Reads the history of a folder. Returns null if the folder has none.</summary>
    /// <exception cref="BadInputException">This build cannot read the file.</exception>
    public static RunHistory? Read(string folder)
    {
        string path = Path.Combine(folder, FileName);
        try
        {
            return !File.Exists(path) ? null
                : JsonSerializer.Deserialize(UserText.Read(path, "history", MostMb), HistoryJson.Default.RunHistory) switch
                {
                    { Format: > PresentFormat } => throw new BadInputException($"{path} was written by a newer hcf."),
                    { } history when history.IsValid() => history,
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

    // The deserialiser rejects null members, but not null items in lists or absent members.
    private bool IsValid() =>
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
