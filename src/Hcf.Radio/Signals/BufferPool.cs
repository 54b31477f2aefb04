namespace Hcf.Radio;

/// <summary>A pool of arrays of exact lengths, which are all returned at once. It reduces garbage collection.</summary>
internal sealed class BufferPool<T>
{
    private readonly Dictionary<int, Stack<T[]>> _free = [];
    private readonly List<T[]> _rented = [];

    /// <summary>Rents an array, which may contain old values.</summary>
    public T[] Rent(int length)
    {
        _rented.Add(_free.TryGetValue(length, out Stack<T[]>? free) && free.Count > 0 ? free.Pop() : new T[length]);
        return _rented[^1];
    }

    public T[] RentZeros(int length)
    {
        T[] array = Rent(length);
        Array.Clear(array);
        return array;
    }

    public void ReturnAll()
    {
        foreach (T[] array in _rented)
        {
            (_free.GetValueOrDefault(array.Length) ?? (_free[array.Length] = [])).Push(array);
        }

        _rented.Clear();
    }
}
