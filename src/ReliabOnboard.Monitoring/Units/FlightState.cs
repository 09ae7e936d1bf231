using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Units;

/// <summary>Whether the aircraft is flying, from the best word that the source gives.</summary>
internal sealed class FlightState
{
    // Without any word from the autopilot: faster than a person carries an aircraft.
    private const double FlyingSpeedMps = 3;

    // Landing detectors flicker at touchdown and in free fall. So short a stay on the ground does not start a new flight.
    private const double BounceS = 3;

    private const double SettleS = 5;

    private double _touchdownS = double.NegativeInfinity;
    private bool? _armed;
    private bool? _airborne;
    private bool _hasMoved;
    private AirborneHold _hold;

    public bool IsAirborne { get; private set; }

    public bool IsDisarmed => _armed == false;

    public bool IsArmed => _armed == true;

    public double TakeOffS { get; private set; } = double.PositiveInfinity;

    public int FlightNumber { get; private set; }

    /// <summary>Zero on the ground.</summary>
    public double FlownS(double nowS) => IsAirborne ? nowS - TakeOffS : 0;

    /// <summary>
    /// Airborne for long enough that the motors have spooled up, clear of the ground's steel and of the downwash.
    /// </summary>
    public bool IsCruising(double nowS) => FlownS(nowS) > SettleS;

    /// <summary>Any sample will do, since a landing that was held back comes to count with time.</summary>
    public void Accept(in Sample sample)
    {
        var isReport = sample.Source.Kind == ComponentKind.Vehicle;
        if (isReport)
        {
            (_armed, _airborne) = (sample.Armed ?? _armed, sample.Airborne ?? _airborne);
        }

        if (isReport || _hold.IsPending)
        {
            Update(sample.TimeS);
        }
    }

    /// <summary>For readers of a log beside the monitor, which take every receiver at its word.</summary>
    public void Follow(in Sample sample)
    {
        Accept(sample);
        if (sample.Source.Kind == ComponentKind.Gnss && sample.GnssReading.HasFix)
        {
            NoteSpeed(sample.TimeS, sample.GnssReading.GroundSpeedMps);
        }
    }

    public void BackdateTakeOff(double flownS) => TakeOffS -= flownS;

    public void NoteSpeed(double timeS, double speedMps)
    {
        if (!_hasMoved && speedMps > FlyingSpeedMps)
        {
            _hasMoved = true;
            Update(timeS);
        }
    }

    private void Update(double timeS)
    {
        var wasAirborne = IsAirborne;
        IsAirborne = _hold.Steady(timeS, _armed, _airborne) ?? _armed ?? _hasMoved;
        if (IsAirborne && !wasAirborne && timeS - _touchdownS > BounceS)
        {
            TakeOffS = timeS;
            FlightNumber++;
        }

        _touchdownS = wasAirborne ? timeS : _touchdownS;
    }
}
