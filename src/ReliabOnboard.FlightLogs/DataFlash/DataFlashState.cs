using ReliabOnboard.Mavlink.Translation;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.FlightLogs.DataFlash;

/// <summary>Follows armed, airborne and the pilot's link through a log, and emits each change.</summary>
internal sealed class DataFlashState(InitialState initial, Action<Sample> emit)
{
    private HeightLandingDetector? _byHeight;
    private bool? _armed = initial.Armed;
    private bool? _airborne = initial.Airborne;
    private bool? _linkUp = initial.LinkUp;
    private (bool? Armed, bool? Airborne) _emittedFlight;
    private bool? _emittedLink;
    private bool _sensorsStarted;
    private bool _isIdle = initial.IsIdle;
    private AirborneHold _hold;

    public void Accept(DataFlashRecords record)
    {
        var report = StateReport.Of(record);
        _armed = report.Armed ?? _armed;
        _isIdle = report.IsIdle ?? _isIdle;
        _airborne = report.Airborne ?? (report.Armed == false && _airborne is not null ? false : _airborne);

        // A link that has never been up is not part of the aircraft.
        _linkUp = _linkUp is null && report.LinkUp == false ? null : report.LinkUp ?? _linkUp;
        if (record.Format.Name == "BARO" && record.Instance == 0)
        {
            (_byHeight ??= new()).Update(record.TimeS, record["Alt"], mayLiftOff: _armed == true || !_isIdle);
        }

        // Parameters and other start-up records can be much older than the first reading or attitude.
        _sensorsStarted = _sensorsStarted || DataFlashSensors.Reads(record.Format) || record.Format.Name == "ATT";
        if (_sensorsStarted && !double.IsNaN(record.TimeS))
        {
            EmitChanges(record.TimeS);
        }
    }

    private void EmitChanges(double timeS)
    {
        // With nothing known about arming, staying low is no news until the aircraft has been seen to fly.
        var byHeight = _byHeight?.Airborne == false && (_armed ?? _emittedFlight.Airborne) is null ? null : _byHeight?.Airborne;
        var flight = (Armed: _armed, Airborne: _hold.Steady(timeS, _armed, _airborne ?? byHeight));
        if (flight != _emittedFlight)
        {
            _emittedFlight = flight;
            emit(Sample.Vehicle(timeS, flight.Armed, flight.Airborne));
        }

        if (_linkUp is { } up && up != _emittedLink)
        {
            _emittedLink = up;
            emit(Sample.Link(timeS, 0, up));
        }
    }
}
