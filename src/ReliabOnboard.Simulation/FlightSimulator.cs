using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Faults;
using ReliabOnboard.Simulation.Flight;
using ReliabOnboard.Simulation.Noise;
using ReliabOnboard.Simulation.Sensors;

namespace ReliabOnboard.Simulation;

/// <summary>
/// One flight of an aircraft with healthy sensors, from power-on to landing. The same options give the same samples.
/// </summary>
internal sealed class FlightSimulator
{
    // The control loops need steps of 20 ms or less.
    private const double SlowestStepHz = 50;

    private readonly Aircraft _aircraft;
    private readonly Pilot _pilot;
    private readonly Site _site;
    private readonly SensorSuite _sensors;
    private readonly AutopilotReports? _reports;
    private volatile FallbackAction _order = FallbackAction.Notify;

    /// <param name="motorFaults">These change the flight itself.</param>
    public FlightSimulator(FlightOptions options, params Fault[] motorFaults)
    {
        var dice = new Dice(options.Seed);
        var stepS = 1 / (options.ImuHz * Math.Ceiling(SlowestStepHz / options.ImuHz));
        _aircraft = new Aircraft(options.Airframe, dice.Fork(), stepS);
        _pilot = new Pilot(options, dice.Fork());
        _site = new Site(dice.Fork());
        _sensors = new SensorSuite(options, _site, dice.Fork(), stepS);
        if (options.Motors > 0)
        {
            _aircraft.Motors = new Powerplant(options, dice.Fork(), Effectiveness);
            _reports = new AutopilotReports(_site, _aircraft.Motors);
        }

        double Effectiveness(int motor, double timeS)
        {
            var share = 1.0;
            foreach (var fault in motorFaults)
            {
                share *= fault.Target.Index == motor ? fault.EffectivenessAt(timeS) : 1;
            }

            return share;
        }
    }

    /// <summary>The truth at the time of the sample that was yielded last.</summary>
    public FlightState Truth => _aircraft.State;

    public GeoPoint TruePosition => _site.Home.Moved(Truth.PositionM);

    /// <summary>Flies the flight, once. Samples come in time order, and by component within one instant.</summary>
    public IEnumerable<Sample> Samples()
    {
        var instant = new List<Sample>();
        while (!_pilot.Finished)
        {
            _aircraft.Step(_pilot.Decide(_aircraft.State, _order));
            instant.Clear();
            _sensors.Read(_aircraft.State, instant);
            _reports?.Read(_aircraft.State, instant);
            for (var i = 0; i < instant.Count; i++)
            {
                yield return instant[i];
            }
        }
    }

    /// <summary>
    /// Hold, return or land, unless a stronger order stands; other actions change nothing. It may be called while another thread
    /// flies.
    /// </summary>
    public void Obey(FallbackAction action)
    {
        if (action is FallbackAction.Hold or FallbackAction.Return or FallbackAction.Land && action > _order)
        {
            _order = action;
        }
    }
}
