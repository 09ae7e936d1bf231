using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Monitoring.Samples;

/// <summary>One report of the companion computer. The two flags are 0 or 1, and what it cannot measure is NaN.</summary>
/// <param name="LateS">The furthest that the monitor has been behind its clock since the last report.</param>
/// <param name="FreeMb">On the disk of the state folder.</param>
internal readonly record struct CompanionVitals(
    double LateS, double UnderVoltage, double Throttled, double TemperatureC, double FreeMb)
{
    // A Pi's limit, at which it slows every part of itself.
    private const double HottestC = 85;

    // Room for the outbox, the restart's checkpoint and some minutes of recording.
    private const double LeastFreeMb = 20;

    public static ComponentId Id { get; } = new(ComponentKind.Companion);

    /// <summary>Null if all is well. A cause comes ahead of what it leads to.</summary>
    public string? Trouble =>
        UnderVoltage > 0 ? "its supply voltage is low"
        : TemperatureC >= HottestC ? $"its processor is at {TemperatureC:F0} °C"
        : Throttled > 0 ? "its processor is throttled"
        : FreeMb < LeastFreeMb ? $"its disk has only {FreeMb:F0} MB free"
        : null;

    public static CompanionVitals Of(in Sample sample) => new(sample[0], sample[1], sample[2], sample[3], sample[4]);

    public Sample At(double timeS) => new(timeS, Id, LateS, UnderVoltage, Throttled, TemperatureC, FreeMb);
}
