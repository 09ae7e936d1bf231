using ReliabOnboard.Devices.Acquisition;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Flight;
using ReliabOnboard.Simulation.Noise;

namespace ReliabOnboard.Simulation.Sensors;

/// <summary>Receivers that report late, under one sky: part of their wander is shared, and part is each one's own.</summary>
internal sealed class GnssBank(FlightOptions options, Site site, Dice dice, double stepS)
{
    private const double ShortestDelayS = 0.1;
    private const double LongestDelayS = 0.2;
    private const double WanderM = 1;
    private const double WanderMemoryS = 100;

    private readonly Cadence _cadence = new(options.GnssHz);
    private readonly Wander _skyM = new(dice.Fork(), WanderM, WanderMemoryS, 1 / options.GnssHz);
    private readonly Receiver[] _units =
        [.. Enumerable.Range(0, options.GnssReceivers).Select(_ => new Receiver(dice.Fork(), options.GnssHz))];
    private readonly (Vec3 PositionM, Vec3 VelocityMps)[] _past = new (Vec3, Vec3)[(int)(LongestDelayS / stepS) + 2];
    private int _newest;

    public void Read(in FlightState now, List<Sample> samples)
    {
        _newest = (_newest + 1) % _past.Length;
        _past[_newest] = (now.PositionM, now.VelocityMps);
        if (!_cadence.IsDue(now.TimeS))
        {
            return;
        }

        var skyM = _skyM.Next();
        for (var i = 0; i < _units.Length; i++)
        {
            var (positionM, velocityMps) =
                _past[(_newest + _past.Length - (int)Math.Round(_units[i].DelayS / stepS)) % _past.Length];
            samples.Add(Sample.Gnss(now.TimeS, i, _units[i].Read(site, positionM, velocityMps, skyM)));
        }
    }

    private sealed class Receiver(Dice dice, double rateHz)
    {
        private readonly Wander _ownM = new(dice, WanderM, WanderMemoryS, 1 / rateHz);
        private readonly Wander _velocityMps = new(dice, 0.06, memoryS: 1, 1 / rateHz);
        private readonly int _satellites = 10 + dice.Below(9);

        public double DelayS { get; } = dice.Between(ShortestDelayS, LongestDelayS);

        public GnssReading Read(Site site, Vec3 positionM, Vec3 velocityMps, Vec3 skyM)
        {
            var place = site.Home.Moved(positionM + WorseVertically(skyM + _ownM.Next() + dice.Normal3(0.1)));
            var velocity = velocityMps + WorseVertically(_velocityMps.Next() + dice.Normal3(0.05));
            return new GnssReading(
                Math.Round(place.LatitudeDeg, 7), Math.Round(place.LongitudeDeg, 7), Math.Round(place.AltitudeM, 3),
                new Vec3(Math.Round(velocity.X, 2), Math.Round(velocity.Y, 2), Math.Round(velocity.Z, 2)), Fix: 3, _satellites);
        }

        private static Vec3 WorseVertically(Vec3 error) => error with { Z = 2 * error.Z };
    }
}
