using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Modes;
using ReliabOnboard.Mavlink.Parameters;
using ReliabOnboard.Mavlink.Settings;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.DataFlash;

/// <summary>The flight mode, the estimator's status and the owner's settings in a DataFlash log.</summary>
internal sealed class DataFlashModes(Action<ControlInput> tell)
{
    // ArduPlane's flight stages.
    private const double TakeOffStage = 1;
    private const double VtolStage = 2;
    private const double LandStage = 4;

    private static readonly string[] StickColumns = ["C1", "C2", "C3", "C4"];

    private readonly ModeReports _reports = new(tell);
    private string _modeName = "";
    private int _toldVersion;

    public ParameterTable Parameters { get; } = new();

    public bool IsAerobatic => Tracker.Mode is { } mode && Tracker.Dialect.ModeOf(mode).IsAerobatic;

    private ModeTracker Tracker => _reports.Tracker;

    public void Accept(DataFlashRecords record)
    {
        switch (record.Format.Name)
        {
            case "PARM":
                Parameters.Set(record.Text("Name"), record["Value"]);
                return;
            case "MODE":
                // Converters to text write the mode by name.
                var number = double.MaxNumber(record["Mode"], record["ModeNum"]);
                (Tracker.Mode, _modeName) = number >= 0 ? ((uint?)number, "") : (null, record.Text("Mode"));
                break;
            case "XKF4" or "NKF4" when record["C"] is not > 0 && record["SS"] is >= 0 and var status:
                Tracker.Estimator = (EstimatorFlags)(uint)status;
                break;
            case "BARO" when record.Instance == 0:
                Tracker.HeightM = double.IsFinite(record["Alt"]) ? record["Alt"] : null;
                Tracker.DistrustsBaro = record["Health"] == 0;
                break;
            case "STAT":
                NoteStage(record["Stage"]);
                break;
            case "RCIN":
                for (var channel = 0; channel < Sticks.Count; channel++)
                {
                    Tracker.Sticks.Note(record.TimeS, channel, record[StickColumns[channel]]);
                }

                break;
        }

        NoteParameters(record.TimeS);
        if (_modeName != "" && Tracker.Dialect.Firmware == Firmware.ArduPilot)
        {
            (Tracker.Mode, _modeName) = (Tracker.Dialect.NumberOf(_modeName), "");
        }

        _reports.Tend(record.TimeS);
    }

    private void NoteStage(double stage)
    {
        Tracker.IsTakingOff = stage == TakeOffStage;
        Tracker.Approach = stage == LandStage ? FallbackAction.Land : FallbackAction.Notify;
        Tracker.Vtol = stage == VtolStage ? VtolState.Rotors : VtolState.None;
    }

    // The vehicle is told by its parameters, since custom builds have banners of their own.
    private void NoteParameters(double timeS)
    {
        if (_toldVersion == Parameters.Version)
        {
            return;
        }

        _toldVersion = Parameters.Version;
        Tracker.Dialect = Parameters[ArduPilot.VtolParameter] > 0 ? ArduPilot.QuadPlane
            : Parameters["FS_LONG_ACTN"] is not null ? ArduPilot.Plane
            : (Parameters["LAND_SPEED"] ?? Parameters["LAND_SPD_MS"]) is not null ? ArduPilot.Copter
            : Dialect.Unknown;
        if (SettingsTranslator.Read(Parameters, Tracker.Dialect) is { } settings)
        {
            tell(settings with { TimeS = timeS });
        }
    }
}
