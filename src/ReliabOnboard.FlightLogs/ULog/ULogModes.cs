using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Modes;
using ReliabOnboard.Mavlink.Parameters;
using ReliabOnboard.Mavlink.Settings;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.ULog;

/// <summary>The flight mode, the estimator's status and the owner's settings in a ULog.</summary>
internal sealed class ULogModes
{
    private const double FixedWing = 2;

    // The types of a position setpoint.
    private const double TakeOff = 3;
    private const double Land = 4;

    private readonly ModeReports _reports;

    public ULogModes(ULogSurvey survey, Action<ControlInput> tell)
    {
        _reports = new ModeReports(tell) { Tracker = { Dialect = Px4.Dialect } };
        var parameters = new ParameterTable();
        foreach (var (name, value) in survey.Parameters)
        {
            parameters.Set(name, value);
        }

        tell(new Px4Settings(parameters, SlotOf).Read());

        int? SlotOf(ComponentId unit) => survey
            .Streams(SensorTopics.All.First(sensor => sensor.Kind == unit.Kind).Driver, unit.Kind)
            .Find(stream => stream.Topic.Instance == unit.Index) is { } stream ? survey.SlotOf(stream) : null;
    }

    private ModeTracker Tracker => _reports.Tracker;

    public void Accept(ULogMessages message)
    {
        switch (message.Topic)
        {
            case ("vehicle_status", 0) when message["nav_state"] is >= 0 and var state:
                (Tracker.Mode, Tracker.InFailsafe) = (Px4.ModeOfNavigationState((int)state), message["failsafe"] == 1);
                var isOnTheWing = message["vehicle_type"] == FixedWing || message["is_rotary_wing"] == 0;
                Tracker.Dialect = isOnTheWing ? Px4.Wing : Px4.Dialect;
                Tracker.Vtol = message["is_vtol"] != 1 ? VtolState.None
                    : message["in_transition_to_fw"] == 1 && message["in_transition_mode"] == 1 ? VtolState.ToWing
                    : isOnTheWing ? VtolState.Wing
                    : VtolState.Rotors;
                break;
            case ("position_setpoint_triplet", 0):
                var type = message.Nested("current", 0, "valid") == 1 ? message.Nested("current", 0, "type") : double.NaN;
                Tracker.IsTakingOff = type == TakeOff;
                Tracker.Approach = type == Land ? FallbackAction.Land : FallbackAction.Notify;
                break;
            case ("vehicle_local_position", 0):
                Tracker.HeightM = message["z_valid"] == 1 && double.IsFinite(message["z"]) ? -message["z"] : null;
                Tracker.Estimator = (message["xy_valid"] == 1 ? EstimatorFlags.RelativePosition : 0)
                    | (message["z_valid"] == 1 ? EstimatorFlags.Height : 0);
                break;
            case ("input_rc", 0):
                for (var channel = 0; channel < Sticks.Count; channel++)
                {
                    Tracker.Sticks.Note(message.TimeS, channel, message["values", channel]);
                }

                break;
            case not (SensorTopics.Combined, 0):
                return;
        }

        _reports.Tend(message.TimeS);
    }
}
