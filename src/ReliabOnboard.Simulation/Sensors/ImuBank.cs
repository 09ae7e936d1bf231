using ReliabOnboard.Devices.Acquisition;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Flight;
using ReliabOnboard.Simulation.Noise;

namespace ReliabOnboard.Simulation.Sensors;

/// <summary>
/// The IMUs on one shaking airframe. Vibration is log-normal across airframes, mountings and time, which gives real flights'
/// disagreement its heavy tail.
/// </summary>
internal sealed class ImuBank(FlightOptions options, Dice dice, double stepS)
{
    // At hover throttle on a middling airframe.
    private const double GyroShakeRadPerS = 0.016;
    private const double AccelShakeMps2 = 0.215;

    // Soft mounts pass rocking more readily than they pass shaking.
    private const double AccelShakeExponent = 0.62;

    // Beyond this multiple of the middling level an airframe is not fit to fly.
    private const double WorstShake = 16;

    private readonly Cadence _cadence = new(options.ImuHz);
    private readonly double _airframeLevel = dice.Tolerance(1.05);
    private readonly Wander _resonance = new(dice.Fork(), 0.6, memoryS: 3, 1 / options.ImuHz);
    private readonly Dice _frame = dice.Fork();
    private readonly Unit[] _units = [.. Enumerable.Range(0, options.Imus).Select(_ => new Unit(dice.Fork()))];
    private FlightState _before;

    public void Read(in FlightState now, List<Sample> samples)
    {
        if (_cadence.IsDue(now.TimeS))
        {
            var shake = Math.Min(WorstShake, Math.Exp(_airframeLevel + _resonance.Next().X) * 2 * now.Throttle);
            var accelShake = AccelShakeMps2 * Math.Pow(shake, AccelShakeExponent);
            var force = now.SpecificForceMps2 + _frame.Normal3(accelShake);
            var jerk = (now.SpecificForceMps2 - _before.SpecificForceMps2) * (_before.TimeS > 0 ? 1 / stepS : 0);
            var spin = (now.RateRadPerS - _before.RateRadPerS) / stepS;
            var warmth = now.TimeS / (now.TimeS + Unit.WarmUpS);
            for (var i = 0; i < _units.Length; i++)
            {
                samples.Add(Sample.Accel(now.TimeS, i, _units[i].Accel(force, jerk, accelShake, warmth)));
            }

            for (var i = 0; i < _units.Length; i++)
            {
                samples.Add(Sample.Gyro(now.TimeS, i, _units[i].Gyro(now.RateRadPerS, spin, GyroShakeRadPerS * shake, warmth)));
            }
        }

        _before = now;
    }

    private sealed class Unit(Dice dice)
    {
        public const double WarmUpS = 200;

        private const double GyroFloorRadPerS = 0.0015;
        private const double AccelFloorMps2 = 0.02;

        // Sixteen bits over ±2000 °/s and ±16 g.
        private readonly Triad _gyro = new(dice, offset: 0.0036, scale: 0.008, alignmentRad: 0.007, resolution: 0.001_065);
        private readonly Triad _accel = new(dice, offset: 0.07, scale: 0.006, alignmentRad: 0.007, resolution: 0.004_79);
        private readonly Vec3 _gyroWarmRadPerS = dice.Tolerance3(0.002);
        private readonly Vec3 _accelWarmMps2 = dice.Tolerance3(0.05);

        // Vibration that clips or aliases shows as an offset.
        private readonly Vec3 _rectified = dice.Tolerance3(0.28);
        private readonly double _mounting = Math.Exp(dice.Tolerance(0.3));

        // Units filter differently and are not read at the same instant.
        private readonly double _lagS = dice.Between(0, 0.006);

        public Vec3 Gyro(Vec3 rate, Vec3 slope, double shake, double warmth) =>
            _gyro.Read(rate - slope * _lagS, _gyroWarmRadPerS * warmth + dice.Normal3(GyroFloorRadPerS + shake * _mounting));

        public Vec3 Accel(Vec3 force, Vec3 slope, double shake, double warmth) => _accel.Read(
            force - slope * _lagS,
            _accelWarmMps2 * warmth + _rectified * shake + dice.Normal3(AccelFloorMps2 + shake * _mounting));
    }
}
