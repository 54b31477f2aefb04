using Hcf.Radio;

namespace Hcf.Studies.Tests;

/// <summary>Reads a file with one network, as <c>hcf eval</c> does.</summary>
internal static class OneNetwork
{
    public static Network Read(string path, Action<string>? warn = null) => NetworkFile.Read(NetworkSource.Read(path).Single(), warn);

    public static EvalRequest Load(string path, string[] schemes, string? blocks) =>
        EvalRequest.Load(NetworkSource.Read(path).First(), EvalRequest.SchemesOf(schemes), EvalRequest.BlocksOf(blocks));
}
