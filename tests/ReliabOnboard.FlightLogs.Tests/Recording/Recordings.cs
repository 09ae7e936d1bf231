using ReliabOnboard.FlightLogs.Recording;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.Tests.Recording;

/// <summary>A folder to record in, and what the recorder and the reader have said.</summary>
internal sealed class Recordings : IDisposable
{
    public static readonly RecordingHeader Header = new("vehicle: scout", "components: {}", "{}", FallbackMode.Active);

    public TemporaryFolder Folder { get; } = new();

    public List<string> Warnings { get; } = [];

    public List<bool> Reports { get; } = [];

    public DateTimeOffset? StartUtc { get; set; }

    public string[] Files => [.. Directory.GetFiles(Folder.Root, "run-*").Order()];

    /// <summary>A noisy gyro at 100 Hz.</summary>
    public static MonitorInput[] Flight(int seconds)
    {
        var noise = new Random(1);
        return [.. Enumerable.Range(0, 100 * seconds).Select(step => new MonitorInput(
            Sample.Gyro(step / 100.0, 0, new Vec3(noise.NextDouble(), noise.NextDouble(), noise.NextDouble()))))];
    }

    public Recorder Start(long quotaBytes = 1 << 30, long reserveBytes = 0) => new(
        new RecordingFolder(Folder.Root, quotaBytes) { ReserveBytes = reserveBytes }, Header,
        (isRecording, _) => Reports.Add(isRecording))
    { StartUtc = () => StartUtc };

    public void Record(IEnumerable<MonitorInput> inputs, long quotaBytes = 1 << 30, long reserveBytes = 0)
    {
        using var recorder = Start(quotaBytes, reserveBytes);
        foreach (var input in inputs)
        {
            recorder.Record(input);
        }
    }

    public MonitorInput[] Read(string path)
    {
        Warnings.Clear();
        using var log = FlightLog.Open(path, Warnings.Add);
        return [.. log.ReadInputs()];
    }

    public void Dispose() => Folder.Dispose();
}
