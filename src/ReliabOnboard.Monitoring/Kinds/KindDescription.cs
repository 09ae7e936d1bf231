using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>The shape of a sample's main reading, which comes first among its channels.</summary>
/// <remarks>Figures describe the aircraft as a whole. They come from no sensor of ours, and have a stage of their own.</remarks>
internal enum Shape { Nothing, Flag, Scalar, Vector, Position, Figures }

/// <summary>The checks on a unit's own samples, beside the range that every kind may have.</summary>
[Flags]
internal enum Check
{
    None = 0,
    Silence = 1,
    Saturation = 2,
    Frozen = 4,
    Fix = 8,
    Sag = 16,
    Answers = 32,
    Up = 64,
}

/// <summary>What a referee compares a unit with, beside its peers.</summary>
internal enum Reference { None, OwnLane, EarthsField, GnssHeight, OwnVelocity, GroundSpeedAndWind }

/// <summary>Whether it is worth a word that an aircraft has none, or a reason not to fly.</summary>
internal enum Need { Optional, Usual, Essential }

/// <summary>All that the stages, the formats and the reports know of one kind of component.</summary>
/// <param name="unit">Of the main reading, and of every figure that is measured in it.</param>
/// <param name="channels">A sample's values in order, by their names in CSV columns. A vector's default to its axes.</param>
internal sealed class KindDescription(Shape shape, string unit, params string[] channels)
{
    public Shape Shape => shape;

    public string Unit => unit;

    public IReadOnlyList<string> Channels { get; } = shape == Shape.Vector && channels is [] ? ["x", "y", "z"] : channels;

    /// <summary>NaN in one of the first so many channels is a fault. In the others it means "not reported".</summary>
    public int MainChannels { get; init; } =
        shape switch { Shape.Vector => 3, Shape.Position => 2, Shape.Figures => 0, _ => 1 };

    /// <summary>What a pilot calls it, where that is not the kind's own name.</summary>
    public (string One, string Many)? Noun { get; init; }

    /// <summary>What a scalar reading is called in a plot.</summary>
    public string Quantity { get; init; } = channels.FirstOrDefault("");

    /// <summary>Otherwise an aircraft has one, named without a number.</summary>
    public bool IsNumbered { get; init; } = true;

    public int MostUnits { get; init; } = ComponentId.MaxUnits;

    public bool HasHealth { get; init; } = true;

    /// <summary>What a working unit can read; of a vector, its length.</summary>
    public (double Min, double Max)? Range { get; init; }

    /// <summary>Autopilots send readings for units that they do not have. A scalar is the vector's first part.</summary>
    public Func<Vec3, bool> ReadsAsAbsent { get; init; } = _ => false;

    /// <summary>Such a reading counts only if the unit of this kind and the same number is absent too.</summary>
    public ComponentKind? AbsentOnlyWith { get; init; }

    public Check Checks { get; init; }

    /// <summary>Null for kinds whose units do not measure the same thing, and so are not voted on.</summary>
    public SensorProfile? Profile { get; init; }

    public Reference Reference { get; init; }

    public Need Need { get; init; }

    /// <summary>Part of an IMU: it stops with the other part, and vibration reaches it.</summary>
    public bool IsInertial { get; init; }

    /// <summary>It goes on working when whatever measures it falls silent or is cut off.</summary>
    public bool OutlivesItsSensor { get; init; }

    /// <summary>The autopilot speaks for it, and perhaps only when it changes. So it is unknown when all else is.</summary>
    public bool IsRelayed { get; init; }

    /// <summary>Other units reach us through it, and are cut off with it.</summary>
    public bool IsCarrier { get; init; }

    /// <summary>Unless the aircraft flies on it, losing it is only a loss of monitoring.</summary>
    public bool IsPartOfMonitor { get; init; }

    /// <summary>
    /// Its failure is a warning, such as a full disk, and not the death that a model's part of the same name stands for. So no
    /// model follows it, and no manoeuvre.
    /// </summary>
    public bool OnlyWarns { get; init; }

    /// <summary>After a failure it comes back only slowly, and only so often.</summary>
    public bool ServesProbation { get; init; } = true;

    /// <summary>Every aircraft has one, so it stays in the model whether or not it reports.</summary>
    public bool IsAlwaysThere { get; init; }

    /// <summary>Heat and vibration raise its failure rate.</summary>
    public bool FeelsStress { get; init; } = true;

    /// <summary>An autopilot can be told to leave a unit out. Among its IMUs it chooses faster than we could tell it.</summary>
    public bool CanBeIsolated { get; init; }
}
