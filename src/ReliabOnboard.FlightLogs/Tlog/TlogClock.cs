using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;

namespace ReliabOnboard.FlightLogs.Tlog;

/// <summary>
/// Seconds since the first record. A tlog is stamped with a wall clock, which may be set in mid-flight: a step that the
/// autopilot's own clock did not take is removed.
/// </summary>
internal sealed class TlogClock(LogFile file, Address autopilot, DamageReport damage)
{
    /// <summary>Recorders with several threads stamp records slightly out of order.</summary>
    private const double BackwardStepS = 0.5;

    /// <summary>Longer than a stalled link holds data back.</summary>
    private const double ForwardStepS = 30;

    /// <summary>The autopilot's clock is streamed at 1 Hz or faster, and a message or two may be lost.</summary>
    private const double ContinuousS = 3;

    private const double OneDayS = 86_400;
    private const int RecordsToLookAhead = 200;

    private long? _originUs;
    private long _elapsedUs;
    private double? _bootTimeS;

    public double TimeOf(TlogRecords record)
    {
        _originUs ??= record.StampUs;
        var stepS = (record.StampUs - _originUs.Value - _elapsedUs) / 1e6;
        if (stepS is < -BackwardStepS or > ForwardStepS && IsWallClockStep(stepS, record.Position))
        {
            damage.ClockStep(_elapsedUs / 1e6);
            _originUs = record.StampUs - _elapsedUs;
        }

        _elapsedUs = record.StampUs - _originUs.Value;
        _bootTimeS = BootTimeOf(record) ?? _bootTimeS;
        return _elapsedUs / 1e6;
    }

    private bool IsWallClockStep(double stepS, long position)
    {
        var ahead = new TlogRecords(file, new DamageReport(), position);
        for (var count = 0; _bootTimeS is not null && count < RecordsToLookAhead && ahead.MoveNext(); count++)
        {
            if (BootTimeOf(ahead) is { } nextS)
            {
                return Math.Abs(nextS - _bootTimeS.Value) < ContinuousS;
            }
        }

        // With no clock to compare, only a jump that cannot be a pause is a step.
        return stepS is < 0 or > OneDayS;
    }

    private double? BootTimeOf(TlogRecords record) =>
        record.IsVerified && record.Frame.Sender == autopilot ? MessageCatalogue.BootTimeS(record.Frame.Id, record.Frame.Payload) : null;
}
