using System.Runtime.CompilerServices;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Monitoring.Samples;

/// <summary>
/// One timestamped reading. Body axes are forward, right, down. NaN in a secondary channel (a temperature, a GNSS velocity,
/// a current) means that the source does not report it; NaN in the main reading is a fault.
/// </summary>
internal readonly struct Sample : IEquatable<Sample>
{
    public const int MaxChannels = 14;

    private readonly ChannelValues _values;

    /// <param name="values">In the order of <see cref="KindDescription.Channels"/>. Those left out are NaN.</param>
    public Sample(double timeS, ComponentId source, params ReadOnlySpan<double> values)
    {
        TimeS = timeS;
        Source = source;
        values.CopyTo(_values);
        for (var channel = source.Description.Channels.Count - 1; channel >= values.Length; channel--)
        {
            _values[channel] = double.NaN;
        }
    }

    public double TimeS { get; init; }

    public ComponentId Source { get; }

    public IReadOnlyList<string> Channels => Source.Description.Channels;

    /// <summary>A gyro's rad/s, an accelerometer's m/s² (−9.8 on z at rest) or a magnetometer's µT.</summary>
    public Vec3 Vector => new(_values[0], _values[1], _values[2]);

    public double PressurePa => _values[0];

    public double TemperatureC => _values[1];

    public double AirspeedMps => _values[0];

    public GnssReading GnssReading => new(
        _values[0], _values[1], _values[2], new Vec3(_values[3], _values[4], _values[5]), _values[6], _values[7])
    {
        HorizontalAccuracyM = _values[8],
        VerticalAccuracyM = _values[9],
        SpeedAccuracyMps = _values[10],
        Hdop = _values[11],
        Jamming = _values[12],
        Spoofing = _values[13],
    };

    public double VoltageV => _values[0];

    public double CurrentA => _values[1];

    public double RemainingFraction => _values[2];

    public bool IsUp => _values[0] != 0;

    /// <summary>Null where the source does not say.</summary>
    public bool? Armed => AsFlag(_values[0]);

    /// <summary>Null where the source does not say.</summary>
    public bool? Airborne => AsFlag(_values[1]);

    public double this[int channel] => _values[channel];

    public static Sample Gyro(double timeS, int index, Vec3 radPerS) => OfVector(timeS, new(ComponentKind.Gyro, index), radPerS);

    public static Sample Accel(double timeS, int index, Vec3 mPerS2) => OfVector(timeS, new(ComponentKind.Accel, index), mPerS2);

    public static Sample Mag(double timeS, int index, Vec3 microTesla) =>
        OfVector(timeS, new(ComponentKind.Mag, index), microTesla);

    public static Sample OfVector(double timeS, ComponentId source, Vec3 value) => new(timeS, source, value.X, value.Y, value.Z);

    public static Sample Baro(double timeS, int index, double pressurePa, double temperatureC) =>
        new(timeS, new(ComponentKind.Baro, index), pressurePa, temperatureC);

    public static Sample Airspeed(double timeS, int index, double speedMps) =>
        new(timeS, new(ComponentKind.Airspeed, index), speedMps);

    public static Sample Gnss(double timeS, int index, in GnssReading reading) => new(
        timeS, new(ComponentKind.Gnss, index), reading.LatitudeDeg, reading.LongitudeDeg, reading.AltitudeM,
        reading.VelocityNedMps.X, reading.VelocityNedMps.Y, reading.VelocityNedMps.Z, reading.Fix, reading.Satellites,
        reading.HorizontalAccuracyM, reading.VerticalAccuracyM, reading.SpeedAccuracyMps, reading.Hdop, reading.Jamming,
        reading.Spoofing);

    public static Sample Battery(double timeS, int index, double voltageV, double currentA, double remainingFraction) =>
        new(timeS, new(ComponentKind.Battery, index), voltageV, currentA, remainingFraction);

    /// <summary>The pilot's command link. A source may send it steadily or only when it changes.</summary>
    public static Sample Link(double timeS, int index, bool up) => new(timeS, new(ComponentKind.Link, index), AsNumber(up));

    /// <summary>Whether any chip on the bus has delivered since the last such sample.</summary>
    public static Sample Bus(double timeS, int index, bool up) => new(timeS, new(ComponentKind.Bus, index), AsNumber(up));

    /// <summary>A sign of life from the autopilot.</summary>
    public static Sample Heartbeat(double timeS) => new(timeS, new(ComponentKind.Autopilot), 1);

    /// <summary>The solution of a computing lane outside the monitor. Such lanes take the place of the built-in ones.</summary>
    public static Sample Lane(double timeS, int index, double rollRad, double pitchRad, double yawRad) =>
        new(timeS, new(ComponentKind.Lane, index), rollRad, pitchRad, yawRad);

    /// <summary>Flight state. A source may send it steadily or only when it changes.</summary>
    public static Sample Vehicle(double timeS, bool? armed, bool? airborne) =>
        new(timeS, new(ComponentKind.Vehicle), AsNumber(armed), AsNumber(airborne));

    public Sample WithChannel(int channel, double value)
    {
        var values = _values;
        values[channel] = value;
        return new Sample(TimeS, Source, values);
    }

    public bool Equals(Sample other) =>
        TimeS.Equals(other.TimeS) && Source == other.Source && ((ReadOnlySpan<double>)_values).SequenceEqual(other._values);

    public override bool Equals(object? obj) => obj is Sample other && Equals(other);

    public override int GetHashCode() => HashCode.Combine(TimeS, Source);

    public override string ToString() =>
        $"{TimeS} {Source} [{string.Join(", ", ((ReadOnlySpan<double>)_values)[..Channels.Count].ToArray())}]";

    private static bool? AsFlag(double value) => double.IsNaN(value) ? null : value != 0;

    private static double AsNumber(bool? flag) => flag switch { true => 1, false => 0, null => double.NaN };

    [InlineArray(MaxChannels)]
    private struct ChannelValues
    {
        private double _first;
    }
}
