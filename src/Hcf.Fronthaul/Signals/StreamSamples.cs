using System.Numerics;
using System.Runtime.InteropServices;
using Hcf.Numerics;
using Hcf.Radio;

namespace Hcf.Fronthaul;

/// <summary>The users send symbols in the block that was last drawn, and the streams bring them to the hub.</summary>
internal sealed record UplinkPass(StreamNetwork Network, SiteTree Tree, SignalContext Signals, Complex[] Symbols, double[] Eta)
    : InwardPass(Network, Tree)
{
    public override IStreamMessage Merge(int site, IStreamMessage[] fromChildren) =>
        new StreamSamples(Signals, Network, site).Combine(this, fromChildren);
}

/// <summary>The hub sends symbols to the users. Only the hub reads the symbols and their amplitudes.</summary>
internal sealed record DownlinkPass(StreamNetwork Network, SiteTree Tree, SignalContext Signals, Complex[] Symbols, double[] Amplitudes)
    : OutwardPass(Network, Tree)
{
    public override (IStreamMessage[] ToChildren, IStreamMessage? Radiated) Spread(int site, IStreamMessage? fromParent) =>
        new StreamSamples(Signals, Network, site).Precode(this, (CodedStreams?)fromParent);
}

/// <summary>Processes one block at one node, with the matrices and bits from its pilots. t and u are [user][symbol].</summary>
internal readonly struct StreamSamples(SignalContext signals, StreamNetwork network, int site)
{
    private readonly StreamNode _node = network[site];

    /// <summary>The index of the block in its batch.</summary>
    private readonly int _index = signals.Channels.Block - network.Estimates.FirstBlock;

    private SamplePool Pool => signals.Pool;

    private int Users => signals.Shape.Users;

    /// <summary>Sums t = Mᴴz over the antennas and child streams. An eAP sends the streams f_i t/λ_i. The hub estimates P t.</summary>
    public IStreamMessage Combine(UplinkPass pass, IStreamMessage[] children)
    {
        int length = pass.Symbols.Length / Users;
        Complex[] sum = Pool.Samples.RentZeros(pass.Symbols.Length);
        foreach (StreamAntennas antennas in _node.Arrays)
        {
            Complex[] received = signals.Channels.ReceiveData(antennas.Site, pass.Symbols, pass.Eta);
            Span<double> parts = MemoryMarshal.Cast<Complex, double>(received.AsSpan());
            SpanMath.Scale(parts, 1 / Math.Sqrt(signals.Shape.UserPowerW), parts);
            SiteMatrix.Of(antennas.Vectors, _index, Pool).Combine(received, sum);
        }

        foreach ((StreamBundle link, IStreamMessage message) in _node.Received.Zip(children))
        {
            SiteMatrix.Of(link, link.Kept, _index, Pool).Combine(Decode(link, (CodedStreams)message, length), sum);
        }

        if (_node.Sent is { } own)
        {
            return Encode(own, own.Inverses, sum);
        }

        Complex[] estimates = Pool.Samples.RentZeros(sum.Length);
        SiteMatrix.Of(_node.Beams.OfUsers, _index, Pool).Combine(sum, estimates);
        return new PlainSamples(estimates);
    }

    /// <summary>Finds u as [user][symbol], which is P D q at the hub. The site transmits V u, and sends each child d_i² f_i u.</summary>
    public (IStreamMessage[] ToChildren, IStreamMessage? Radiated) Precode(DownlinkPass pass, CodedStreams? message)
    {
        int length = pass.Symbols.Length / Users;
        Complex[] u = Pool.Samples.RentZeros(pass.Symbols.Length);
        if (_node.Sent is { } own)
        {
            SiteMatrix.Of(own, own.Inverses, _index, Pool).Combine(Decode(own, message!, length), u);
        }
        else
        {
            SiteMatrix.Of(_node.Beams.OfUsers, _index, Pool).Spread(pass.Amplitudes, pass.Symbols, u);
        }

        IStreamMessage[] messages = new IStreamMessage[_node.Received.Length];
        for (int child = 0; child < messages.Length; child++)
        {
            messages[child] = Encode(_node.Received[child], _node.Received[child].Kept, u);
        }

        Dictionary<int, Complex[]> sent = [];
        foreach (StreamAntennas array in _node.Arrays)
        {
            sent[array.Site] = Times(SiteMatrix.Of(array.Vectors, _index, Pool), array.Count, u);
        }

        return (messages, new SentSamples(sent));
    }

    private Complex[] Times(SiteMatrix matrix, int rows, Complex[] users)
    {
        Complex[] product = Pool.Samples.RentZeros(rows * (users.Length / Users));
        matrix.Spread([.. Enumerable.Repeat(1.0, Users)], users, product);
        return product;
    }

    private Quantiser? QuantiserOf(StreamBundle link, int stream) => signals.Simulation.Settings.StreamBits is null ? Quantiser.Exact
        : link.BitsOf(stream, _index) is > 0 and int bits ? Quantiser.For(Codec.LloydMax, bits)
        : null;

    private CodedStreams Encode(StreamBundle link, LaneSpan weights, Complex[] users)
    {
        Complex[] samples = Times(SiteMatrix.Of(link, weights, _index, Pool), link.Count, users);
        int length = users.Length / Users;
        CodedSamples?[] streams = new CodedSamples?[link.Count];
        for (int i = 0; i < streams.Length; i++)
        {
            streams[i] = QuantiserOf(link, i)?.Encode(samples.AsSpan(i * length, length), 1, Pool);
        }

        return new(streams);
    }

    private Complex[] Decode(StreamBundle link, CodedStreams message, int length)
    {
        Complex[] samples = Pool.Samples.RentZeros(link.Count * length);
        for (int i = 0; i < link.Count; i++)
        {
            QuantiserOf(link, i)?.Decode(message.Streams[i]!, Pool).CopyTo(samples, i * length);
        }

        return samples;
    }
}
