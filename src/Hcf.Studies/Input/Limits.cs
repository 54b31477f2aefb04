namespace Hcf.Studies;

/// <summary>The largest sizes of studies and files. Those of a network are in <see cref="Radio.Ranges"/>.</summary>
internal static class Limits
{
    public const int Cases = 10_000;
    public const int Epochs = 100_000_000;
    public const int StudyFileMb = 1;
    public const int PlacesFileMb = 8;
    public const int LinksFileMb = 16;

    /// <summary>The rows of a links file. A case holds them, and must fit into one message to a worker.</summary>
    public const int Links = 100_000;

    /// <summary>The same over all cases of a study, since the store holds each case whole.</summary>
    public const int LinksOfStudy = 5_000_000;
    public const int NetworkFileMb = 64;

    /// <summary>The memory that this process may use, within the limits of its container and its garbage collector.</summary>
    public static long AvailableBytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
}
