namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>A value for each component. A stage fills the same table at every step, so that it allocates nothing.</summary>
internal sealed class PerComponent<T>
{
    private readonly Slot[] _slots = new Slot[ComponentId.SlotCount];

    public ref T this[ComponentId id] => ref _slots[id.Slot].Value;

    // A reference into a plain array of classes would cost a type check each time.
    private struct Slot
    {
        public T Value;
    }
}
