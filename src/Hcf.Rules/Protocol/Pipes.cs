using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Hcf.Rules;

/// <summary>The two pipes between hcf and an interpreter.</summary>
/// <remarks>
/// A message is the length of its JSON and the number of its values, as 32-bit integers, then the JSON in UTF-8, then the values as
/// doubles. All numbers are little-endian.
/// </remarks>
/// <param name="input">A buffered stream, as is <paramref name="output"/>.</param>
internal sealed class Pipes(Stream input, Stream output)
{
    private const int MostTextBytes = 1 << 20, MostValues = 1 << 27;

    /// <summary>An interpreter writes this before its first message. Anything before it was printed during the start.</summary>
    private static ReadOnlySpan<byte> Greeting => "\u0001hcf-host-ready\n"u8;

    public void Greet()
    {
        output.Write(Greeting);
        output.Flush();
    }

    /// <exception cref="EndOfStreamException">The interpreter has ended.</exception>
    public void AwaitGreeting()
    {
        Span<byte> next = stackalloc byte[1];
        for (int matched = 0; matched < Greeting.Length;)
        {
            input.ReadExactly(next);
            matched = next[0] == Greeting[matched] ? matched + 1 : next[0] == Greeting[0] ? 1 : 0;
        }
    }

    public void Write<T>(T message, JsonTypeInfo<T> type, params IReadOnlyList<ArraySegment<double>> arrays)
    {
        byte[] text = JsonSerializer.SerializeToUtf8Bytes(message, type);
        output.Write(MemoryMarshal.AsBytes([text.Length, arrays.Sum(values => values.Count)]));
        output.Write(text);
        foreach (ArraySegment<double> values in arrays)
        {
            output.Write(MemoryMarshal.AsBytes(values.AsSpan()));
        }

        output.Flush();
    }

    /// <exception cref="IOException">The other side has ended, or has sent something that is not a message.</exception>
    /// <param name="buffer">Receives the values if they fit.</param>
    public (T Message, ArraySegment<double> Values) Read<T>(JsonTypeInfo<T> type, double[] buffer)
    {
        Span<int> lengths = stackalloc int[2];
        input.ReadExactly(MemoryMarshal.AsBytes(lengths));
        if ((uint)lengths[0] > MostTextBytes || (uint)lengths[1] > MostValues)
        {
            throw new IOException($"its answer is damaged, or has more than {MostValues} numbers.");
        }

        byte[] text = new byte[lengths[0]];
        ArraySegment<double> values = new(buffer.Length < lengths[1] ? new double[lengths[1]] : buffer, 0, lengths[1]);
        input.ReadExactly(text);
        input.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        try
        {
            return (JsonSerializer.Deserialize(text, type)!, values);
        }
        catch (JsonException damaged)
        {
            throw new IOException("its answer is damaged.", damaged);
        }
    }
}
