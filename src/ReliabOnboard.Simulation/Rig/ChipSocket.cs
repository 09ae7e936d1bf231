using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Simulation.Chips;

namespace ReliabOnboard.Simulation.Rig;

/// <summary>Where one chip is plugged in.</summary>
internal sealed class ChipSocket(DeviceSetup device)
{
    // Sums of steps miss a round time by a rounding error.
    private const double SlackS = 1e-9;

    // More than any FIFO holds.
    private const int MostConversionsAtOnce = 300;

    private double _lastS;

    public DeviceSetup Device => device;

    public EmulatedChip Chip { get; set; } = EmulatedChip.Of(device);

    public bool IsUnplugged { get; set; }

    /// <summary>The chip's oscillator, as a multiple of its nominal rate.</summary>
    public double ClockFactor { get; set; } = 1;

    /// <summary>The truth has held since the last call. A chip with a FIFO converts it at its own rate; others do once.</summary>
    public void RunUntil(double nowS, in Measurement truth)
    {
        var due = Chip.QueuedHz * ClockFactor is { } rateHz
            ? (long)((nowS + SlackS) * rateHz) - (long)((_lastS + SlackS) * rateHz)
            : 1;
        _lastS = nowS;
        for (var i = 0; i < Math.Min(due, MostConversionsAtOnce); i++)
        {
            Chip.Sense(truth);
        }
    }
}
