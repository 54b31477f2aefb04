using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Hcf.Studies;

/// <summary>A cache of the results of a slow <see cref="Preparation"/>. Losing or damaging it only costs time.</summary>
/// <remarks>A line holds the hash of a key, its numbers in Base64, and a checksum of both. New lines are appended.</remarks>
/// <param name="build">The build, which is part of every key. Another build may compute different numbers.</param>
internal sealed class PreparedFile(string folder, string build)
{
    public const string FileName = "prepared.cache";

    /// <summary>A file of this size is overwritten, so that the entries of old studies do not accumulate.</summary>
    private const long MostBytes = 256 << 20;

    private readonly string _path = Path.Combine(folder, FileName);
    private readonly Lazy<Dictionary<string, string>> _known = new(() => Read(Path.Combine(folder, FileName)));
    private readonly ConcurrentQueue<string> _unsaved = [];

    /// <summary>Returns the cached numbers, or computes them. This method is thread-safe.</summary>
    public double[] GetOrAdd(string key, Func<double[]> compute)
    {
        string name = Hash($"{build}\n{key}");
        if (_known.Value.TryGetValue(name, out string? known))
        {
            return MemoryMarshal.Cast<byte, double>(Convert.FromBase64String(known)).ToArray();
        }

        double[] numbers = compute();
        string text = Convert.ToBase64String(MemoryMarshal.AsBytes(numbers.AsSpan()));
        _unsaved.Enqueue($"{name} {text} {Hash(name + text)}");
        return numbers;
    }

    /// <summary>Adds what was computed since the last call.</summary>
    public void Save()
    {
        try
        {
            if (_unsaved.IsEmpty)
            {
                return;
            }

            Directory.CreateDirectory(folder);
            using StreamWriter file = new(_path, append: new FileInfo(_path) is { Exists: true, Length: < MostBytes });

            // The line feed comes first, in case a crash has cut the last line short.
            while (_unsaved.TryDequeue(out string? line))
            {
                file.Write($"\n{line}");
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // Ignore the error here. The run reports any problem with its folder.
        }
    }

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 16);

    private static Dictionary<string, string> Read(string path)
    {
        try
        {
            return File.ReadLines(path).Select(line => line.Split(' '))
                .Where(words => words is [var name, var text, var check] && Hash(name + text) == check)
                .DistinctBy(words => words[0]).ToDictionary(words => words[0], words => words[1]);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return [];
        }
    }
}
