namespace ReliabOnboard.Devices.Chips;

/// <summary>Never waits: null means that the chip has nothing new.</summary>
internal delegate Measurement? Measure();

/// <summary>How conversions are fetched from a chip that is set up.</summary>
internal abstract class Readout
{
    /// <summary>What is new, oldest first, and valid until the next call. It never waits.</summary>
    public abstract ReadOnlySpan<Measurement> Take();
}

internal sealed class LatestValue(Measure measure) : Readout
{
    private Measurement _latest;

    public override ReadOnlySpan<Measurement> Take()
    {
        var measured = measure();
        _latest = measured.GetValueOrDefault();
        return measured is null ? [] : new ReadOnlySpan<Measurement>(in _latest);
    }
}
