using ReliabOnboard.FlightLogs.Csv;
using ReliabOnboard.FlightLogs.DataFlash;
using ReliabOnboard.FlightLogs.Mcap;
using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.FlightLogs.Recording;
using ReliabOnboard.FlightLogs.Timing;
using ReliabOnboard.FlightLogs.Tlog;
using ReliabOnboard.FlightLogs.ULog;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.FlightLogs;

internal enum LogFormat
{
    DataFlash,
    DataFlashText,
    ULog,
    Tlog,
    Csv,
    Recording,
}

/// <summary>A flight log of any supported format. It is streamed afresh, in bounded memory, each time it is enumerated.</summary>
internal sealed class FlightLog : IDisposable
{
    private readonly LogFile _file;
    private readonly Action<string> _warn;
    private bool _warned;

    private FlightLog(LogFile file, Action<string> warn)
    {
        _file = file;
        _warn = warn;
        Format = Recognise(file);
        Recording = Format == LogFormat.Recording ? RecordingHeader.Read(file) : null;
    }

    public LogFormat Format { get; }

    /// <summary>Null unless our own recorder wrote the log.</summary>
    public RecordingHeader? Recording { get; }

    /// <param name="warn">Told once, when the log is first read to its end, what had to be skipped or mended.</param>
    /// <exception cref="InputException">The file is missing or is not a flight log.</exception>
    public static FlightLog Open(string path, Action<string> warn)
    {
        var file = LogFile.Open(path, checkStart: start => Recognise(start));
        try
        {
            return new FlightLog(file, warn);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>In time order, and at equal times in the order of their components.</summary>
    /// <exception cref="InputException">The log holds no samples, or a CSV cell is wrong.</exception>
    public IEnumerable<Sample> ReadSamples() => Pass(damage => ReadInTimeOrder(damage, controls: null));

    /// <summary>The same samples, and between them the modes and the owner's settings, where the log tells them.</summary>
    /// <param name="change">Is applied to the samples.</param>
    public IEnumerable<MonitorInput> ReadFlight(Func<IEnumerable<Sample>, IEnumerable<Sample>>? change = null)
    {
        var controls = new ControlQueue();
        var samples = Pass(damage => ReadInTimeOrder(damage, controls));
        foreach (var input in controls.Merge(change is null ? samples : change(samples)))
        {
            yield return input;
        }
    }

    /// <summary>All that the monitor was told in a <see cref="Recording"/>, exactly as it came.</summary>
    public IEnumerable<MonitorInput> ReadInputs() => Pass(damage => RecordingReader.ReadRun(_file, Recording!, damage));

    public LogOrigin ReadOrigin() => Format switch
    {
        LogFormat.DataFlash => LogOrigin.OfDataFlash(new BinaryRecords(_file, new DamageReport())),
        LogFormat.DataFlashText => LogOrigin.OfDataFlash(new TextRecords(_file, new DamageReport())),
        LogFormat.ULog => LogOrigin.OfULog(_file),
        LogFormat.Tlog => LogOrigin.OfTlog(new TlogRecords(_file, new DamageReport())),
        _ => new LogOrigin(),
    };

    public void Dispose() => _file.Dispose();

    private static LogFormat Recognise(LogFile file) =>
        ULogMessages.Recognises(file) ? LogFormat.ULog
        : McapFormat.Recognises(file) ? LogFormat.Recording
        : BinaryRecords.Recognises(file) ? LogFormat.DataFlash
        : TlogRecords.Recognises(file) ? LogFormat.Tlog
        : TextRecords.Recognises(file) ? LogFormat.DataFlashText
        : CsvHeader.Recognises(file) ? LogFormat.Csv
        : throw new InputException(new Place(file.Path), file.Length == 0
            ? "the file is empty"
            : "not a flight log: expected ArduPilot DataFlash (.bin, .log), PX4 ULog, MAVLink tlog, a recording (.mcap), "
                + "or CSV with a 'time' column");

    private IEnumerable<Sample> ReadInTimeOrder(DamageReport damage, ControlQueue? controls)
    {
        Action<ControlInput> tell = controls is null ? _ => { } : controls.Add;
        var inFileOrder = Format switch
        {
            LogFormat.DataFlash => DataFlashReader.Read(report => new BinaryRecords(_file, report), damage, tell),
            LogFormat.DataFlashText => DataFlashReader.Read(report => new TextRecords(_file, report), damage, tell),
            LogFormat.ULog => ULogReader.Read(_file, damage, tell),
            LogFormat.Tlog => TlogReader.Read(_file, damage, controls is null ? null : tell),
            LogFormat.Recording => SamplesAmong(RecordingReader.ReadRun(_file, Recording!, damage), tell),
            _ => CsvReader.Read(_file, damage),
        };

        // A CSV row far from all others was put there on purpose; in an autopilot's log it is a damaged timestamp.
        var timeline = new Timeline(damage, dropsIsolated: Format != LogFormat.Csv);
        return ReorderWindow.Sort(controls?.Mend(inFileOrder, timeline) ?? timeline.Mend(inFileOrder));
    }

    // The answers to orders fit only the flight as it was, and are left out.
    private static IEnumerable<Sample> SamplesAmong(IEnumerable<MonitorInput> inputs, Action<ControlInput> tell)
    {
        foreach (var input in inputs)
        {
            if (input.IsSample)
            {
                yield return input.Sample;
            }
            else if (input.Control is AutopilotReport or OwnerSettings)
            {
                tell(input.Control);
            }
        }
    }

    private string? ExplainAge() => Format switch
    {
        LogFormat.DataFlash => OldFormats.Explain(new BinaryRecords(_file, new DamageReport())),
        LogFormat.DataFlashText => OldFormats.Explain(new TextRecords(_file, new DamageReport())),
        _ => null,
    };

    // Each enumeration starts with readers of its own.
    private IEnumerable<T> Pass<T>(Func<DamageReport, IEnumerable<T>> read)
    {
        var (damage, empty) = (new DamageReport(), true);
        foreach (var item in read(damage))
        {
            empty = false;
            yield return item;
        }

        if (empty)
        {
            var why = damage.IsEmpty ? "" : $" ({damage})";
            throw new InputException(new Place(_file.Path), ExplainAge() ?? $"the log holds no timed samples{why}");
        }

        if (!_warned && !damage.IsEmpty)
        {
            _warned = true;
            _warn($"{_file.Path}: {damage}");
        }
    }
}
