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

    private Task<Driver>? _opening;
    private Driver? _driver;
    private double _openedS;
    private double _lastGoodS;
    private double _retryS;
    private double _waitS;
    private string? _trouble;
    private string? _reported;

    public DeviceSetup Setup => setup;

    public Cadence Cadence { get; } = new(setup.RateHz);

    public Measurement? Poll(double nowS)
    {
        var isDue = Cadence.IsDue(nowS);
        if (_driver is null)
        {
            Reopen(nowS);
            return null;
        }

        return isDue && nowS - _openedS >= SettleS ? Read(_driver, nowS) : null;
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
        }

        _opening = null;
    }

    private Measurement? Read(Driver driver, double nowS)
    {
        try
        {
            if (driver.Read() is { } measurement)
            {
                _lastGoodS = nowS;
                if (nowS - _openedS > StableS && _reported is not null)
                {
                    log($"the {setup} works again");
                    (_waitS, _reported) = (0, null);
                }

                return measurement;
            }

            _trouble = "it gives no new values";
        }
        catch (ChipResetException reset)
        {
            Close(nowS, reset.Message);
            return null;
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

        return null;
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
