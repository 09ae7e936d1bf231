using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Reliability.Hazards;

namespace ReliabOnboard.Monitoring.Units;

/// <summary>One source of samples: when it has reported, and what. It holds facts and no verdict.</summary>
internal sealed class Unit(ComponentId id, UnitGroup group, Equipment equipment)
{
    private const double LevelMemoryS = 0.2;

    private readonly bool _isOwn = equipment.IsOwn(id);

    public ComponentId Id => id;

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

    /// <summary>For a sample that can be true. One from a receiver without a fix holds no reading.</summary>
    public void Keep(in Sample sample)
    {
        if (Kind.Shape != Shape.Position || sample.GnssReading.HasFix)
        {
            (Latest, Value) = (sample, group.ValueOf(sample));
            Level += (Value - Level) * Math.Min(1, (sample.TimeS - History.LastS) / LevelMemoryS);
            History.Add(sample.TimeS, Value);
        }
    }
}
