namespace Hcf.Studies;

/// <summary>The size limits of studies and files. The limits of a network are in <see cref="Radio.Ranges"/>.</summary>
internal static class Limits
{
    public const int Cases = 10_000;
    public const int Epochs = 100_000_000;
    public const int StudyFileMb = 1;
    public const int PlacesFileMb = 8;
    public const int LinksFileMb = 16;

    /// <summary>The rows of a links file. A case holds them, and must fit into one message to a worker.</summary>
    public const int Links = 100_000;

    /// <summary>The links of all cases of a study together. The store holds a copy of the links for each case.</summary>
    public const int LinksOfStudy = 5_000_000;
    public const int NetworkFileMb = 64;

    /// <summary>The files of all own rules of a study. A case holds them, and must fit into one message to a worker.</summary>
    public const int RuleFilesMb = 8;

    /// <summary>The memory that this process may use, within the limits of its container and its garbage collector.</summary>
    public static long AvailableBytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
}
