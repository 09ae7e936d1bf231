using ReliabOnboard.Devices.Acquisition;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Flight;
using ReliabOnboard.Simulation.Noise;

namespace ReliabOnboard.Simulation.Sensors;

/// <summary>Everything on board that reports, read in the order of <see cref="ComponentKind"/>.</summary>
internal sealed class SensorSuite
{
    private readonly Cadence _status = new(rateHz: 2);
    private readonly Cadence _power = new(FlightOptions.BatteryHz);
    private readonly Cadence _compass;
    private readonly ImuBank _imus;
    private readonly Magnetometer[] _magnetometers;
    private readonly AirData _airData;
    private readonly GnssBank _gnss;
    private readonly Battery[] _batteries;
    private (bool Armed, bool Airborne)? _reported;

    public SensorSuite(FlightOptions options, Site site, Dice dice, double stepS)
    {
        _compass = new Cadence(options.MagHz);
        _imus = new ImuBank(options, dice.Fork(), stepS);
        _airData = new AirData(options, site, dice.Fork());
        _gnss = new GnssBank(options, site, dice.Fork(), stepS);
        var (compasses, packs, cells) = (dice.Fork(), dice.Fork(), dice.Chance(0.5) ? 4 : 6);
        _magnetometers = [.. Enumerable.Range(0, options.Magnetometers).Select(_ => new Magnetometer(site, compasses.Fork()))];
        _batteries = [.. Enumerable.Range(0, options.Batteries).Select(_ => new Battery(options, cells, packs.Fork()))];
    }

    public void Read(in FlightState now, List<Sample> samples)
    {
        var statusDue = _status.IsDue(now.TimeS) || _reported != (now.Armed, now.Airborne);
        if (statusDue)
        {
            _reported = (now.Armed, now.Airborne);
            samples.Add(Sample.Vehicle(now.TimeS, now.Armed, now.Airborne));
            samples.Add(Sample.Heartbeat(now.TimeS));
        }

        _imus.Read(now, samples);
        if (_compass.IsDue(now.TimeS))
        {
            for (var i = 0; i < _magnetometers.Length; i++)
            {
                samples.Add(Sample.Mag(now.TimeS, i, _magnetometers[i].Read(now)));
            }
        }

        _airData.Read(now, samples);
        _gnss.Read(now, samples);
        if (_power.IsDue(now.TimeS))
        {
            for (var i = 0; i < _batteries.Length; i++)
            {
                samples.Add(_batteries[i].Read(now, i));
            }
        }

        if (statusDue)
        {
            samples.Add(Sample.Link(now.TimeS, 0, up: true));
        }
    }
}
