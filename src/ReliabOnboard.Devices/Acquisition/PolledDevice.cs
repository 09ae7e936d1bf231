using ReliabOnboard.Devices.Chips;

namespace ReliabOnboard.Devices.Acquisition;

/// <summary>One chip's life: opened, polled, given up, and opened again with back-off.</summary>
/// <param name="open">Sets the chip up, now or on another thread.</param>
internal sealed class PolledDevice(DeviceSetup setup, Func<Task<Driver>> open, Action<string> log)
{
    // Three of the slowest polls. Single failed transfers only cost their sample, and a reopening still beats the monitor's
    // time-out.
    private const double GiveUpS = 0.6;

    // Conversions that began before the set-up have the old range.
    private const double SettleS = 0.05;

    // The longest wait is well within a bus's probation, so every chip is back before its bus is.
    private const double FirstWaitS = 0.1;
    private const double LongestWaitS = 2;

    // A chip that has worked for this long starts its back-off afresh.
    private const double StableS = 10;

    // However slow the rate, a FIFO is emptied long before it is full.
    private const double SlowestFifoPollHz = 20;

    private Averager? _averager;
    private double _readS;
    private double _overflowToldS = double.NegativeInfinity;
    private Task<Driver>? _opening;
    private Driver? _driver;
    private double _openedS;
    private double _lastGoodS;
    private double _retryS;
    private double _waitS;
    private string _trouble = "";
    private string? _reported;

    public Cadence Cadence { get; private set; } = new(setup.RateHz * setup.Chip.PollsPerReading);

    public void Poll(double nowS, List<TimedMeasurement> readings)
    {
        var isDue = Cadence.IsDue(nowS);
        if (_driver is null)
        {
            Reopen(nowS);
        }
        else if (isDue && nowS - _openedS >= SettleS)
        {
            Read(_driver, nowS, readings);
        }
    }

    private void Reopen(double nowS)
    {
        if (nowS < _retryS || !(_opening ??= open()).IsCompleted)
        {
            return;
        }

        if (_opening.Exception?.InnerException is { } error)
        {
            Close(nowS, error.Message);
        }
        else
        {
            (_driver, _openedS, _lastGoodS) = (_opening.Result, nowS, nowS);
            if (_driver.Fifo is { } fifo)
            {
                (_averager, Cadence) = (new(fifo.RateHz, setup.RateHz), new(Math.Max(setup.RateHz, SlowestFifoPollHz)));
            }
        }

        _opening = null;
    }

    private void Read(Driver driver, double nowS, List<TimedMeasurement> readings)
    {
        try
        {
            var conversions = driver.ReadAll();
            (var sinceS, _readS) = (_readS, nowS);
            if (!conversions.IsEmpty)
            {
                Accept(conversions, sinceS, nowS, readings);
            }
            else if (driver.Fifo is { HasOverflowed: true })
            {
                NoteOverflow(nowS);
            }

            _trouble = "it gives no new values";
        }
        catch (ChipResetException reset)
        {
            Close(nowS, reset.Message);
            return;
        }
        catch (Exception error)
        {
            // Bindings throw exceptions of every kind, and none may stop the other chips.
            _trouble = error.Message;
        }

        if (nowS - _lastGoodS >= GiveUpS)
        {
            Close(nowS, _trouble);
        }
    }

    private void Accept(ReadOnlySpan<Measurement> conversions, double sinceS, double nowS, List<TimedMeasurement> readings)
    {
        if (_averager is null)
        {
            readings.Add(new(nowS, setup, conversions[^1]));
        }
        else
        {
            _averager.Add(conversions, sinceS, nowS, setup, readings);
        }

        _lastGoodS = nowS;
        if (nowS - _openedS > StableS && _reported is not null)
        {
            log($"the {setup} works again");
            (_waitS, _reported) = (0, null);
        }
    }

    // The chip is sound: it was we who were late.
    private void NoteOverflow(double nowS)
    {
        _lastGoodS = nowS;
        _averager?.Forget();
        if (nowS - _overflowToldS > StableS)
        {
            log($"warning: the {setup} lost samples: it was not read before its FIFO was full");
            _overflowToldS = nowS;
        }
    }

    private void Close(double nowS, string cause)
    {
        (_driver, _retryS, _waitS) = (null, nowS + _waitS, Math.Clamp(2 * _waitS, FirstWaitS, LongestWaitS));
        if (cause != _reported)
        {
            log($"warning: the {setup} will be set up again: {cause}");
            _reported = cause;
        }
    }
}
