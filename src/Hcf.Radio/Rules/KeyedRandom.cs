using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>A <see cref="RandomStream"/> as .NET's generator, whose own seed has only 31 bits.</summary>
internal sealed class KeyedRandom(RandomStream stream) : Random((int)stream.Bits())
{
    public override int Next() => (int)(Sample() * int.MaxValue);

    protected override double Sample() => stream.Uniform();
}
