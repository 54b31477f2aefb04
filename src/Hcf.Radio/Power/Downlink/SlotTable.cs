using System.Runtime.CompilerServices;
using Hcf.Numerics;

namespace Hcf.Radio;

/// <summary>A value for each user and each of its <see cref="ServingSites"/>. The values are valid for one drop.</summary>
internal sealed class SlotTable(NetworkShape shape)
{
    private LaneTable _table = new(shape.Arena, 0, shape.Users);
    private int _slots;

    /// <summary>The slots in use, end to end.</summary>
    public LaneSpan All
    {
        [MethodImpl(Lanes.Inline)]
        get => _table.Band(0, _slots);
    }

    public ref double this[int slot, int user] => ref _table[slot, user];

    public void Fit(int slots)
    {
        _slots = slots;
        _table = _table.Rows < slots ? new(shape.Arena, Math.Min(slots * 5 / 4, shape.Sites.Length), shape.Users) : _table;
    }
}
