using ReliabOnboard.FlightLogs.Recording;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Service.Hosting;
using ReliabOnboard.Telemetry.Payloads;
using ReliabOnboard.Telemetry.Publishing;

namespace ReliabOnboard.Service.Recording;

internal sealed class RecorderSink(Recorder recorder) : MonitorSink("the recorder")
{
    private readonly PlotTopics _plots = new(recorder);

    // An SD card can stall for seconds. This is ten of three IMUs at 400 Hz.
    public override int Capacity => 1 << 15;

    /// <summary>None if the configuration says so.</summary>
    /// <param name="publisher">Tells the ground whether the aircraft is recording.</param>
    public static RecorderSink[] For(
        AircraftConfig config, FallbackMode mode, TelemetryPublisher? publisher, Action<string> log, UtcClock? utc = null)
    {
        var folder = config.Recorder.In(config.StateFolder);
        var header = RecordedConfig.HeaderOf(config, mode);
        return config.Recorder.IsEnabled
            ? [new RecorderSink(new Recorder(folder, header, Report) { StartUtc = utc is null ? null : utc.StartUtc })]
            : [];

        void Report(bool isRecording, string detail)
        {
            log(isRecording ? $"recording to {detail}"
                : $"warning: not recording, and monitoring goes on: {folder.Path}: {detail}");
            publisher?.PublishRecording(isRecording);
        }
    }

    public override bool Wants(in MonitorInput input) => true;

    public override void OnInput(in MonitorInput input) =>
        recorder.Record(input);

    public override void OnEvent(MonitorEvent happening)
    {
        recorder.Record(TopicOf(happening), happening.TimeS, Payload.Of(happening));
        _plots.Hear(happening);
    }

    public override void OnMissed() => recorder.NoteGap();

    public override void Finish(CancellationToken giveUp) => recorder.Dispose();

    private static string TopicOf(MonitorEvent happening) => happening switch
    {
        HealthEvent => "/events/health",
        CutSetEvent => "/events/cut_set",
        FallbackEvent => "/events/fallback",
        RiskEvent => "/events/risk",
        _ => "/events/summary",
    };
}
