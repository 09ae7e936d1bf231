using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Flight;
using ReliabOnboard.Simulation.Noise;

namespace ReliabOnboard.Simulation.Faults;

/// <summary>What one fault does to its unit's samples while it lasts.</summary>
internal sealed class FaultEffect(Fault fault)
{
    private const double MeanSpikeGapS = 0.25;
    private const double DropoutCycleS = 2;
    private const double DisturbancePeriodS = 3;
    private const double SagS = 2;
    private const double ClipsPerS = 50;

    // A blocked pitot leaks down through its drain, to the noise of a sensor in still air.
    private const double PitotLeakS = 1;
    private const double StillAirMps = 1;

    private readonly bool _isVector = fault.Target.Description.Shape == Shape.Vector;

    // Seeded from the fault itself, so that its line of text is enough to repeat it.
    private readonly Dice _dice =
        new(BitConverter.DoubleToInt64Bits(fault.StartS) + (int)fault.Target.Kind * ComponentId.MaxUnits + fault.Target.Index);
    private Sample? _first;
    private double _nextSpikeS;

    public Fault Fault => fault;

    /// <summary>Whether any sample has met the fault.</summary>
    public bool HasActed => _first is not null;

    private int MainChannels => _isVector || fault.Target.Kind == ComponentKind.Gnss ? 3 : 1;

    /// <param name="expo">The frame's thrust curve.</param>
    /// <returns>Null for a sample that is lost.</returns>
    public Sample? Apply(in Sample sample, double expo)
    {
        var first = _first ??= sample;
        var ageS = sample.TimeS - fault.StartS;
        return fault.Kind switch
        {
            _ when fault.IsOfThrust => Overworked(sample, expo),
            FaultKind.Fade => sample.WithChannel(0, Math.Max(0, sample.VoltageV - fault.Size * ageS)),
            FaultKind.Shake => Shaken(sample, ageS),
            FaultKind.Bias or FaultKind.Jump => Shifted(sample, OnAxis(fault.Size)),
            FaultKind.Drift => Shifted(sample, OnAxis(fault.Size * ageS)),
            FaultKind.WalkOff => WalkedOff(sample, ageS),
            FaultKind.Noise => Shifted(sample, _dice.Normal3(fault.Size)),
            FaultKind.Spikes => Spiked(sample, ageS),
            FaultKind.Disturbance =>
                Shifted(sample, OnAxis(fault.Size * (1 + Math.Sin(Math.Tau * ageS / DisturbancePeriodS) / 2))),
            FaultKind.Sag => Shifted(sample, OnAxis(-fault.Size * Math.Min(1, ageS / SagS))),
            FaultKind.Scale or FaultKind.Saturation or FaultKind.Nan => Distorted(sample),
            FaultKind.FrozenAxis => sample.WithChannel(fault.Axis, first[fault.Axis]),

            // A barometer's temperature is a separate conversion, and keeps moving.
            FaultKind.Frozen when sample.Source.Kind == ComponentKind.Baro => sample.WithChannel(0, first.PressurePa),
            FaultKind.Frozen => first with { TimeS = sample.TimeS },
            FaultKind.Blocked =>
                sample.WithChannel(0, first.AirspeedMps * Math.Exp(-ageS / PitotLeakS) + Math.Abs(_dice.Normal(StillAirMps))),
            FaultKind.Disconnected => sample.WithChannel(0, 0).WithChannel(1, 0),

            // Receivers go on repeating their last position.
            FaultKind.NoFix => Sample.Gnss(sample.TimeS, sample.Source.Index, first.GnssReading with { Fix = 1, Satellites = 0 }),
            FaultKind.Down => sample.WithChannel(0, 0),
            FaultKind.Dropouts when ageS % DropoutCycleS >= fault.Size * DropoutCycleS => sample,
            _ => null,
        };
    }

    // The command with which the controller would have flown the same flight, as far as the limit allows.
    private Sample Overworked(in Sample sample, double expo)
    {
        var thrust = sample[0] * (1 - expo + expo * sample[0]) / Math.Max(1e-6, fault.EffectivenessAt(sample.TimeS));
        return sample.WithChannel(0, Powerplant.CommandFor(thrust, expo));
    }

    // Beyond the autopilot's limit the accelerometers clip.
    private Sample Shaken(in Sample sample, double ageS) => sample
        .WithChannel(0, sample[0] + fault.Size)
        .WithChannel(2, sample[2] + (sample[0] + fault.Size > sample[1] ? Math.Floor(ClipsPerS * ageS) : 0));

    private Vec3 OnAxis(double amount) => Vec3.Zero.WithAxis(fault.Axis, amount);

    private Sample Shifted(in Sample sample, Vec3 by)
    {
        if (sample.Source.Kind != ComponentKind.Gnss)
        {
            return _isVector
                ? Sample.OfVector(sample.TimeS, sample.Source, sample.Vector + by)
                : sample.WithChannel(0, sample[0] + by.X);
        }

        var reading = sample.GnssReading;
        var at = new GeoPoint(reading.LatitudeDeg, reading.LongitudeDeg, reading.AltitudeM).Moved(by);
        var moved = reading with { LatitudeDeg = at.LatitudeDeg, LongitudeDeg = at.LongitudeDeg, AltitudeM = at.AltitudeM };
        return Sample.Gnss(sample.TimeS, sample.Source.Index, moved);
    }

    // The velocity goes along, so the receiver agrees with itself and only another sensor can tell.
    private Sample WalkedOff(in Sample sample, double ageS)
    {
        var moved = Shifted(sample, OnAxis(fault.Size * ageS)).GnssReading;
        return Sample.Gnss(
            sample.TimeS, sample.Source.Index, moved with { VelocityNedMps = moved.VelocityNedMps + OnAxis(fault.Size) });
    }

    private Sample Spiked(in Sample sample, double ageS)
    {
        if (ageS < _nextSpikeS)
        {
            return sample;
        }

        _nextSpikeS = ageS + _dice.Between(0, 2 * MeanSpikeGapS);
        return Shifted(sample, OnAxis(_dice.Sign() * fault.Size));
    }

    private Sample Distorted(Sample sample)
    {
        for (var channel = 0; channel < MainChannels; channel++)
        {
            sample = sample.WithChannel(channel, fault.Kind switch
            {
                FaultKind.Scale => sample[channel] * (1 + fault.Size),
                FaultKind.Saturation => Math.Clamp(sample[channel], -fault.Size, fault.Size),
                _ => double.NaN,
            });
        }

        return sample;
    }
}
