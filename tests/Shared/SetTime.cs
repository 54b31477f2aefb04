namespace Hcf.Testing;

/// <summary>A clock that a test sets.</summary>
internal sealed class SetTime : TimeProvider
{
    public int Seconds { get; set; }

    public override long GetTimestamp() => Seconds * TimestampFrequency;
}
