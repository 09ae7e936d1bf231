using ReliabOnboard.FlightLogs.Timing;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.ULog;

/// <summary>Follows armed, airborne and the pilot's link through a ULog, and emits each change.</summary>
internal sealed class ULogState(double startTimeS, Action<Sample> emit)
{
    private const double ArmedState = 2;

    private (bool? Armed, bool? Airborne) _flight;
    private bool _linkUp;
    private double _changedS;

    public void Accept(ULogMessages message)
    {
        switch (message.Topic)
        {
            case ("vehicle_status", 0):
                Update(message, _flight with { Armed = message["arming_state"] == ArmedState });
                UpdateLink(message, "rc_signal_lost");
                break;
            case ("vehicle_land_detected", 0):
                Update(message, _flight with { Airborne = message["landed"] == 0 });
                break;
            case ("failsafe_flags", 0):
                UpdateLink(message, "manual_control_signal_lost");
                break;
        }
    }

    // The first message of a topic can date from long before the log, and two topics can be written out of order,
    // which must not let an older state overtake a newer one.
    private double TimeOf(ULogMessages message)
    {
        var overtaken = message.TimeS < _changedS && message.TimeS > _changedS - ReorderWindow.LengthS;
        return _changedS = Math.Max(overtaken ? _changedS : message.TimeS, startTimeS);
    }

    private void Update(ULogMessages message, (bool? Armed, bool? Airborne) flight)
    {
        if (flight != _flight)
        {
            _flight = flight;
            emit(Sample.Vehicle(TimeOf(message), flight.Armed, flight.Armed == false ? false : flight.Airborne));
        }
    }

    private void UpdateLink(ULogMessages message, string lostField)
    {
        // A link that has never been up is not part of the aircraft.
        var up = message[lostField] == 0;
        if (message.Has(lostField) && up != _linkUp)
        {
            _linkUp = up;
            emit(Sample.Link(TimeOf(message), 0, up));
        }
    }
}
