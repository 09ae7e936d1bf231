using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Reliability.Hazards;

namespace ReliabOnboard.Monitoring.Units;

/// <summary>One source of samples: when it has reported, and what. It holds facts and no verdict.</summary>
internal sealed class Unit(ComponentId id, UnitGroup group, Equipment equipment)
{
    private const double LevelMemoryS = 0.2;

    // A receiver's error outlasts its cause, and shows as a jump when the fix improves.
    private const double StatedErrorMemoryS = 20;

    // Receivers give absurd figures for "no idea", which would take minutes to fade.
    private const double GreatestStatedErrorM = 100;

    private readonly bool _isOwn = equipment.IsOwn(id);

    public ComponentId Id => id;

    public UnitGroup Group => group;

    public KindDescription Kind { get; } = id.Description;

    /// <summary>It reaches us by another way than the autopilot's sensors, so it says nothing of the link to those.</summary>
    public bool IsApart => _isOwn && equipment.HasAutopilotsSensors;

    public StreamTiming Timing { get; } = new();

    public SampleHistory History { get; } = new();

    /// <summary>Its last sample was a usable one.</summary>
    public bool HasReading => History.LastS >= Timing.LastS;

    /// <summary>The newest usable sample.</summary>
    public Sample Latest { get; private set; }

    /// <summary>The part of <see cref="Latest"/> that is voted on.</summary>
    public Vec3 Value { get; private set; }

    /// <summary><see cref="Value"/> with the noise smoothed off.</summary>
    public Vec3 Level { get; private set; }

    /// <summary>The greatest error that the unit has lately owned up to, fading, in its kind's unit.</summary>
    public double StatedError { get; private set; }

    /// <summary>For a sample that can be true. One from a receiver without a fix holds no reading.</summary>
    public void Keep(in Sample sample)
    {
        if (Kind.Shape != Shape.Position || sample.GnssReading.HasFix)
        {
            (Latest, Value) = (sample, group.ValueOf(sample));
            StatedError = Kind.Shape == Shape.Position ? FadedError(sample) : 0;
            Level += (Value - Level) * Math.Min(1, (sample.TimeS - History.LastS) / LevelMemoryS);
            History.Add(sample.TimeS, Value);
        }
    }

    private double FadedError(in Sample sample) => Math.Max(
        Math.Min(sample.GnssReading.StatedErrorM, GreatestStatedErrorM),
        StatedError * Math.Exp((History.LastS - sample.TimeS) / StatedErrorMemoryS));
}
