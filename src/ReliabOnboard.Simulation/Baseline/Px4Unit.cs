using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Simulation.Baseline;

/// <summary>What the PX4 rules remember of one sensor.</summary>
internal sealed class Px4Unit(ComponentId id)
{
    public ComponentId Id => id;

    public Vec3 Value { get; set; }

    /// <summary>The value has not been compared with the other units' yet.</summary>
    public bool IsFresh { get; set; }

    public double? SeenS { get; set; }

    public double? IntervalS { get; set; }

    public bool TimedOut { get; set; }

    public int Repeats { get; set; }

    /// <summary>From the mean of its kind, smoothed.</summary>
    public Vec3 Difference { get; set; }

    public double Accumulated { get; set; }

    public HealthState Agreement { get; set; }

    public HealthState Reported { get; set; }
}
