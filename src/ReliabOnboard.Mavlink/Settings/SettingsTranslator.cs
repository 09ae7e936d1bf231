using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Parameters;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Mavlink.Settings;

/// <summary>Keeps the table of parameters from the autopilot's messages, and tells the monitor what they mean.</summary>
internal sealed class SettingsTranslator(Firmware firmware, ParameterTable parameters)
{
    // A recording may begin, and the monitor restart, at any time.
    private const double RepeatS = 5;

    private readonly SortedSet<int> _sideLoads = [];
    private (int Parameters, int SideLoads, Dialect? Dialect) _readFrom;
    private OwnerSettings? _settings;
    private double _toldS = double.NegativeInfinity;

    /// <returns>Null for a firmware whose parameters we do not know.</returns>
    public static OwnerSettings? Read(ParameterTable parameters, Dialect dialect) => dialect.Firmware switch
    {
        Firmware.ArduPilot => new ArduPilotSettings(parameters, isPlane: dialect.Lift == Lift.Wing).Read(),
        Firmware.Px4 => new Px4Settings(parameters, unit => unit.Index).Read(),
        _ => null,
    };

    public void Hear(Frame frame)
    {
        if (frame.Id == MessageId.ParamValue)
        {
            parameters.Set(Parameter.Read(frame.Payload, firmware).Name, Parameter.NumberIn(frame.Payload, firmware));
        }
        else if (frame.Id == MessageId.BatteryStatus && BatteryReport.IsSideLoad(frame.Payload))
        {
            _sideLoads.Add(BatteryReport.FromBatteryStatus(frame.Payload).Index);
        }
    }

    /// <summary>Call at each heartbeat. Null if there is nothing to say now.</summary>
    public OwnerSettings? Tell(double nowS, Dialect dialect)
    {
        var sources = (parameters.Version, _sideLoads.Count, dialect);
        if (sources != _readFrom && parameters.IsSettled)
        {
            var settings = Read(parameters, dialect);
            var sideLoads = _sideLoads.Select(unit => $" {new ComponentId(ComponentKind.Battery, unit)}");
            settings = settings is null ? null : settings with { Unused = (settings.Unused + string.Concat(sideLoads)).Trim() };
            (_readFrom, _toldS, _settings) = (sources, settings == _settings ? _toldS : double.NegativeInfinity, settings);
        }

        if (_settings is null || nowS - _toldS < RepeatS)
        {
            return null;
        }

        _toldS = nowS;
        return _settings with { TimeS = nowS };
    }
}
