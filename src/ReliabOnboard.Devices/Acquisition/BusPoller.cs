using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Devices.Setup;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Devices.Acquisition;

internal delegate void OnMeasurement(double timeS, DeviceSetup device, in Measurement measurement);

/// <summary>
/// Polls the chips of one bus, each at its rate. It has no clock or thread of its own, so simulated time drives it too.
/// </summary>
internal sealed class BusPoller
{
    /// <summary>How often <see cref="Report"/> should be asked.</summary>
    public const double ReportHz = 10;

    // Setting up a bus full of chips takes up to this long, which is no failure.
    private const int ReportsAtStart = 3 * (int)ReportHz;

    private readonly ComponentId _id;
    private readonly PolledDevice[] _devices;
    private readonly List<TimedMeasurement> _round = [];
    private readonly Wire _wire;
    private readonly Action<string> _log;
    private bool _isHeldLow;
    private int _hasDelivered;
    private int _graceReports = ReportsAtStart;

    /// <param name="start">Runs a chip's set-up, which sleeps for up to 0.2 s.</param>
    public BusPoller(BusSetup bus, Wire wire, Func<Func<Driver>, Task<Driver>> start, Action<string> log)
    {
        (_id, _wire, _log) = (bus.Id, wire, log);
        _devices =
        [
            .. bus.Devices.Select(device => new PolledDevice(
                device,
                () => start(() => Driver.Open(wire.DeviceAt(device.Address, device.Channel), device)),
                line => Tell($"{line} ({string.Join(", ", device.Units)} on {bus.Id})"))),
        ];
    }

    /// <summary>For simulated time, where nothing else happens meanwhile.</summary>
    public static Task<Driver> StartAtOnce(Func<Driver> open)
    {
        try
        {
            return Task.FromResult(open());
        }
        catch (Exception error)
        {
            return Task.FromException<Driver>(error);
        }
    }

    /// <summary>Reads what is due. It blocks for as long as the bus does.</summary>
    /// <returns>When the next chip is due.</returns>
    public double Poll(Func<double> nowS, OnMeasurement deliver)
    {
        var nextS = double.PositiveInfinity;
        _round.Clear();
        foreach (var device in _devices)
        {
            device.Poll(nowS(), _round);
            nextS = Math.Min(nextS, device.Cadence.NextS);
        }

        // After a stall each FIFO gives a stretch of the past, and the monitor takes samples only in the order of time.
        _round.Sort(static (one, other) => one.TimeS.CompareTo(other.TimeS));
        foreach (var (timeS, device, measurement) in _round)
        {
            _isHeldLow = false;
            Volatile.Write(ref _hasDelivered, 1);
            deliver(timeS, device, measurement);
        }

        return nextS;
    }

    /// <summary>
    /// Whether any chip has delivered since the last report. Ask from another thread, which a hung bus cannot hold.
    /// </summary>
    public Sample? Report(double nowS)
    {
        var isUp = Interlocked.Exchange(ref _hasDelivered, 0) == 1;
        _graceReports = isUp ? 0 : Math.Max(0, _graceReports - 1);
        return _graceReports > 0 ? null : Sample.Bus(nowS, _id.Index, isUp);
    }

    // With the data line low every chip seems to have reset, and none is to blame.
    private void Tell(string ofAChip)
    {
        var wasHeldLow = _isHeldLow;
        _isHeldLow = _wire.IsHeldLow();
        if (!_isHeldLow || !wasHeldLow)
        {
            _log(_isHeldLow ? $"warning: {_id}: {Wire.HeldLow}" : ofAChip);
        }
    }
}
