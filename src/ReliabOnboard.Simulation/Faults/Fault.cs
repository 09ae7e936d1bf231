using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Simulation.Faults;

internal enum FaultKind
{
    Bias,
    Drift,
    Scale,
    Noise,
    Spikes,
    FrozenAxis,
    Saturation,
    Dropouts,
    Jump,
    WalkOff,
    Disturbance,
    Blocked,
    Sag,
    Disconnected,
    Silent,
    Frozen,
    Nan,
    NoFix,
    Down,
    Hung,
    Errors,
    Reset,
    Unplugged,
    Weak,
    Fade,
    Stopped,
    Shake,
}

/// <summary>One thing going wrong with one unit. <see cref="FaultText"/> reads and writes it as a line of text.</summary>
/// <param name="StartS">In the time of the samples.</param>
/// <param name="Size">
/// In the sample's own unit (metres for GNSS), per second for a drift, or as a fraction for scale and dropouts.
/// </param>
/// <param name="Axis">0 to 2: forward, right, down, or for GNSS north, east, down.</param>
internal sealed record Fault(
    ComponentId Target, FaultKind Kind, double StartS, double Size = 0, int Axis = 0, double DurationS = double.PositiveInfinity)
{
    public double EndS => StartS + DurationS;

    /// <summary>It takes thrust from a motor.</summary>
    public bool IsOfThrust => Target.Kind == ComponentKind.Motor && Kind is FaultKind.Weak or FaultKind.Fade or FaultKind.Stopped;

    /// <summary>The share of its thrust that the motor has left.</summary>
    public double EffectivenessAt(double timeS) => timeS < StartS || timeS >= EndS ? 1
        : Math.Max(0, 1 - Kind switch { FaultKind.Weak => Size, FaultKind.Fade => Size * (timeS - StartS), _ => 1 });

    public override string ToString() => FaultText.Format(this);
}
