using ReliabOnboard.Devices.Acquisition;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Flight;
using ReliabOnboard.Simulation.Noise;

namespace ReliabOnboard.Simulation.Sensors;

/// <summary>The barometers, and a fixed wing's pitot.</summary>
internal sealed class AirData(FlightOptions options, Site site, Dice dice)
{
    private const double AirKgPerM3 = 1.15;

    // The rotors' downwash raises the pressure within a few metres of the ground.
    private const double GroundEffectPa = 20;
    private const double GroundEffectM = 1.5;
    private const double PitotNoisePa = 3;

    private readonly Cadence _cadence = new(options.BaroHz);
    private readonly Wander _gustPa = new(dice.Fork(), 2, memoryS: 1, 1 / options.BaroHz);
    private readonly Dice _pitot = dice.Fork();
    private readonly double _pitotScale = 1 + dice.Tolerance(0.06);
    private readonly Barometer[] _units =
        [.. Enumerable.Range(0, options.Barometers).Select(_ => new Barometer(dice.Fork(), options.BaroHz))];

    public void Read(in FlightState now, List<Sample> samples)
    {
        if (!_cadence.IsDue(now.TimeS))
        {
            return;
        }

        var dynamicPa = AirKgPerM3 / 2 * now.AirspeedMps * now.AirspeedMps;
        var washPa = options.Airframe == Airframe.Multicopter ? GroundEffectPa * Math.Exp(-now.HeightM / GroundEffectM) : 0;
        var staticPa = site.PressurePa(now.TimeS, now.HeightM) + (_gustPa.Next().X * 2 + washPa) * now.Throttle;
        for (var i = 0; i < _units.Length; i++)
        {
            samples.Add(_units[i].Read(now, i, staticPa, dynamicPa));
        }

        if (options.Airframe == Airframe.FixedWing)
        {
            var measuredPa = Math.Abs(dynamicPa * _pitotScale + _pitot.Normal(PitotNoisePa + 0.02 * dynamicPa));
            samples.Add(Sample.Airspeed(now.TimeS, 0, Triad.Quantised(Math.Sqrt(2 * measuredPa / AirKgPerM3), 0.01)));
        }
    }

    private sealed class Barometer(Dice dice, double rateHz)
    {
        private const double WarmUpS = 300;

        private readonly double _offsetPa = dice.Tolerance(27);
        private readonly double _warmPa = dice.Tolerance(8);

        // The share of the dynamic pressure that reaches the sensor inside the airframe.
        private readonly double _exposure = dice.Tolerance(0.025);
        private readonly double _noisePa = dice.Between(1, 3);
        private readonly double _resolutionPa = dice.Chance(0.5) ? 1 : 0.16;
        private readonly double _coldC = dice.Between(15, 35);
        private readonly Wander _driftPa = new(dice, 3, memoryS: 60, 1 / rateHz);
        private readonly Repeater<double> _repeater = new(dice);

        public Sample Read(in FlightState now, int index, double staticPa, double dynamicPa)
        {
            var warmth = now.TimeS / (now.TimeS + WarmUpS);
            var errorPa = _offsetPa + _warmPa * warmth + _exposure * dynamicPa + _driftPa.Next().X + dice.Normal(_noisePa);
            var temperatureC = _coldC + 12 * warmth + dice.Normal(0.02);
            return Sample.Baro(
                now.TimeS, index, _repeater.Next(Triad.Quantised(staticPa + errorPa, _resolutionPa)),
                Triad.Quantised(temperatureC, 0.01));
        }
    }
}
