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
    private TlogRecords? _ahead;
    private (long StampUs, double? BootTimeS) _next;

    public double TimeOf(TlogRecords record)
    {
        _originUs ??= record.StampUs;
        var stepS = SinceLastS(record.StampUs);
        if (stepS is < -BackwardStepS or > ForwardStepS)
        {
            var (nextStampUs, nextBootTimeS) = LookAhead(record);
            if (Math.Abs(SinceLastS(nextStampUs)) < Math.Abs(SinceLastS(nextStampUs) - stepS))
            {
                // Later records carry on as before: a stray, which is the timeline's business.
                return _elapsedUs / 1e6 + stepS;
            }

            // With no clock to compare, only a jump that cannot be a pause is a step.
            if (nextBootTimeS - _bootTimeS is { } passedS ? Math.Abs(passedS) < ContinuousS : stepS is < 0 or > OneDayS)
            {
                damage.ClockStep(_elapsedUs / 1e6);
                _originUs = record.StampUs - _elapsedUs;
            }
        }

        _elapsedUs = record.StampUs - _originUs.Value;
        _bootTimeS = BootTimeOf(record) ?? _bootTimeS;
        return _elapsedUs / 1e6;
    }

    private double SinceLastS(long stampUs) => (stampUs - _originUs.GetValueOrDefault() - _elapsedUs) / 1e6;

    /// <summary>The next record that carries the autopilot's clock or, failing that, the furthest that we look at.</summary>
    private (long StampUs, double? BootTimeS) LookAhead(TlogRecords record)
    {
        // The second cursor never goes back, so a log in which every stamp is a step is still read only twice.
        _ahead ??= new TlogRecords(file, new DamageReport(), record.NextPosition);
        if (_ahead.NextPosition > record.NextPosition)
        {
            return _next;
        }

        _next = (record.StampUs, null);
        for (var count = 0; _next.BootTimeS is null && count < RecordsToLookAhead && _ahead.MoveNext();)
        {
            if (_ahead.NextPosition > record.NextPosition)
            {
                _next = (_ahead.StampUs, BootTimeOf(_ahead));
                count++;
            }
        }

        return _next;
    }

    private double? BootTimeOf(TlogRecords record) => record.IsVerified && record.Frame.Sender == autopilot
        ? MessageCatalogue.BootTimeS(record.Frame.Id, record.Frame.Payload)
        : null;
}
