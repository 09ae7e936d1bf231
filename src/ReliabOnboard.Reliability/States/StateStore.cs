using System.Numerics;

namespace ReliabOnboard.Reliability.States;

/// <summary>Numbers distinct vectors of integers, each packed into as few bits as the values seen so far need.</summary>
internal sealed class StateStore(int length)
{
    private Layout _layout = new([.. Enumerable.Repeat(2, length)]);
    private ulong[] _words = [];

    // Open addressing: a state's number plus one, or 0 for a free slot.
    private int[] _slots = new int[8];

    public int Count { get; private set; }

    public long Bytes => (long)Count * _layout.Words * sizeof(ulong);

    /// <summary>The state's number, or -1.</summary>
    public int Find(ReadOnlySpan<int> values)
    {
        Span<ulong> key = stackalloc ulong[_layout.Words];
        return _layout.TryPack(values, key) ? _slots[SlotOf(key)] - 1 : -1;
    }

    /// <summary>The state's number, which is the next free one if the state is new.</summary>
    public int Add(ReadOnlySpan<int> values)
    {
        Span<ulong> key = stackalloc ulong[_layout.Words];
        if (!_layout.TryPack(values, key))
        {
            Repack(_layout.WidenedFor(values));
            return Add(values);
        }

        var slot = SlotOf(key);
        if (_slots[slot] != 0)
        {
            return _slots[slot] - 1;
        }

        if (_words.Length < (Count + 1) * key.Length)
        {
            Array.Resize(ref _words, (Count + 2) * 2 * key.Length);
        }

        key.CopyTo(Packed(Count));
        _slots[slot] = ++Count;
        if (Count * 2 > _slots.Length)
        {
            Rehash(_slots.Length * 2);
        }

        return Count - 1;
    }

    public int Value(int state, int position) => _layout.Unpack(Packed(state), position);

    private Span<ulong> Packed(int state) => _words.AsSpan(state * _layout.Words, _layout.Words);

    private int SlotOf(ReadOnlySpan<ulong> key)
    {
        ulong hash = 0;
        foreach (var word in key)
        {
            hash = (hash ^ word ^ (word >> 29) ^ (hash >> 32)) * 0x9E3779B97F4A7C15;
        }

        var slot = (int)(hash >> 33) & (_slots.Length - 1);
        while (_slots[slot] != 0 && !key.SequenceEqual(Packed(_slots[slot] - 1)))
        {
            slot = (slot + 1) & (_slots.Length - 1);
        }

        return slot;
    }

    private void Rehash(int slots)
    {
        _slots = new int[slots];
        for (var state = 0; state < Count; state++)
        {
            _slots[SlotOf(Packed(state))] = state + 1;
        }
    }

    private void Repack(Layout wider)
    {
        var words = new ulong[Count * wider.Words];
        var values = new int[length];
        for (var state = 0; state < Count; state++)
        {
            for (var position = 0; position < length; position++)
            {
                values[position] = Value(state, position);
            }

            wider.TryPack(values, words.AsSpan(state * wider.Words, wider.Words));
        }

        (_layout, _words) = (wider, words);
        Rehash(_slots.Length);
    }

    private sealed class Layout
    {
        private readonly int[] _widths;
        private readonly int[] _offsets;

        public Layout(int[] widths)
        {
            (_widths, _offsets) = (widths, new int[widths.Length]);
            var bit = 0;
            for (var i = 0; i < widths.Length; i++)
            {
                // No field straddles two words.
                _offsets[i] = (bit % 64) + widths[i] > 64 ? (bit + 63) / 64 * 64 : bit;
                bit = _offsets[i] + widths[i];
            }

            Words = (bit / 64) + 1;
        }

        public int Words { get; }

        public bool TryPack(ReadOnlySpan<int> values, Span<ulong> key)
        {
            ulong overflow = 0;
            for (var i = 0; i < values.Length; i++)
            {
                ulong bits = (uint)values[i];
                overflow |= bits >> _widths[i];
                key[_offsets[i] >> 6] |= bits << _offsets[i];
            }

            return overflow == 0;
        }

        public int Unpack(ReadOnlySpan<ulong> key, int position) =>
            (int)((key[_offsets[position] >> 6] >> _offsets[position]) & ((1UL << _widths[position]) - 1));

        public Layout WidenedFor(ReadOnlySpan<int> values)
        {
            var widths = new int[values.Length];
            for (var i = 0; i < values.Length; i++)
            {
                // Widths double, so that a variable forces few repackings.
                var needed = BitOperations.RoundUpToPowerOf2((uint)BitOperations.Log2((uint)values[i]) + 1);
                widths[i] = Math.Max(_widths[i], (int)needed);
            }

            return new Layout(widths);
        }
    }
}
