using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Modes;
using ReliabOnboard.Mavlink.Parameters;
using ReliabOnboard.Mavlink.Settings;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.Tlog;

/// <summary>The flight mode, the estimator's status and the owner's settings in a tlog.</summary>
internal sealed class TlogModes(Address autopilot, Firmware firmware, ParameterTable parameters, Action<ControlInput>? tell)
{
    private readonly SettingsTranslator _settings = new(firmware, parameters);
    private readonly ModeTranslator _modes = new(parameters);

    /// <summary>Each parameter's first value, wherever in the log it comes: a live link would have asked at once.</summary>
    public static ParameterTable FirstParameters(LogFile file, Address autopilot, Firmware firmware)
    {
        var (table, count) = (new ParameterTable(), int.MaxValue);
        for (var records = new TlogRecords(file, new DamageReport()); table.Values.Count < count && records.MoveNext();)
        {
            if (records.IsVerified && records.Frame is { Id: MessageId.ParamValue } frame && frame.Sender == autopilot)
            {
                var name = Parameter.Read(frame.Payload, firmware).Name;
                table.Set(name, table[name] ?? Parameter.NumberIn(frame.Payload, firmware));
                count = Parameter.CountIn(frame.Payload) is > 0 and var told ? told : count;
            }
        }

        table.Settle();
        return table;
    }

    public void Accept(double timeS, Frame frame)
    {
        if (frame.Sender != autopilot)
        {
            return;
        }

        // The samples depend on the parameters too.
        _settings.Hear(frame);
        if (tell is null)
        {
            return;
        }

        if (frame.Id == MessageId.StatusText)
        {
            tell(FlightReports.Message(timeS, frame.Payload));
        }

        var isNews = _modes.Hear(timeS, frame);
        if (frame.Id == MessageId.Heartbeat && _settings.Tell(timeS, _modes.Dialect) is { } settings)
        {
            tell(settings);
        }

        if (isNews && _modes.Report(timeS) is { } report)
        {
            tell(report);
        }
    }
}
