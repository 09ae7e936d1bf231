using System.Buffers;
using System.Text.Json;
using ReliabOnboard.FlightLogs.Mcap;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.FlightLogs.Recording;

/// <summary>
/// Writes one run's inputs and events to a series of files. Trouble with the disk stops the recording until it is over, and
/// is never thrown. It is paced by the time of what it records.
/// </summary>
/// <param name="report">Hears when recording begins, with the file, and when it stops, with the cause.</param>
internal sealed class Recorder(RecordingFolder folder, RecordingHeader header, Action<bool, string> report) : IDisposable
{
    // A crash loses the chunk that is open and, at worst, the one that is being written.
    private const double ChunkS = 0.4;
    private const int LargestChunkBytes = 1 << 18;
    private const double RetryS = 5;

    private readonly ArrayBufferWriter<byte> _text = new();
    private readonly Utf8JsonWriter _json = new(Stream.Null);
    private readonly Dictionary<string, int> _channels = [];
    private readonly FlightState _flight = new();
    private McapWriter? _writer;
    private int? _run;
    private int _part;
    private double _nowS;
    private double _dueS;
    private bool? _isRecording;
    private bool _hasMissed;
    private bool _hasMarkedFlight;
    private DateTimeOffset? _startUtc;

    /// <summary>Gives the UTC of time zero, or null while that is not known. It is asked until it knows.</summary>
    public Func<DateTimeOffset?>? StartUtc { get; init; }

    private string CurrentPath => folder.PathOf(_run!.Value, _part);

    public void Record(in MonitorInput input)
    {
        // The monitor ignores such an input too.
        if (double.IsFinite(input.Sample.TimeS))
        {
            if (input.IsFlightState)
            {
                _flight.Accept(input.Sample);
            }

            _text.ResetWrittenCount();
            _json.Reset(_text);
            InputCodec.Write(_json, input);
            _json.Flush();
            Record(InputCodec.TopicOf(input), input.Sample.TimeS, _text.WrittenSpan);
        }
    }

    /// <param name="topic">One that topic-fields.json describes, or a sample's.</param>
    public void Record(string topic, double timeS, ReadOnlySpan<byte> json)
    {
        // Stamps never step back, so a reader that sorts by them keeps the order in which the monitor saw things.
        _nowS = Math.Max(_nowS, timeS);
        if (_nowS >= _dueS || _writer?.BytesInChunk > LargestChunkBytes)
        {
            Attempt(StartChunk);
        }

        if (_writer is null)
        {
            return;
        }

        if (!_channels.TryGetValue(topic, out var channel))
        {
            var (name, schema) = TopicSchemas.Of(topic);
            _channels[topic] = channel = _writer.AddChannel(topic, name, schema);
        }

        if (_flight.IsAirborne && !_hasMarkedFlight)
        {
            _writer.AddMetadata(GroundMarks.Airborne, []);
            _hasMarkedFlight = true;
        }

        var startNs = (_startUtc - DateTimeOffset.UnixEpoch)?.Ticks * TimeSpan.NanosecondsPerTick ?? 0;
        _writer.AddMessage(channel, startNs + (long)Math.Round(_nowS * 1e9), json);
    }

    /// <summary>Some inputs never reached the recorder.</summary>
    public void NoteGap() => _hasMissed = true;

    public void Dispose()
    {
        if (_writer is not null)
        {
            Attempt(() =>
            {
                MarkGap();
                _writer.Flush();
            });
            CloseFile();
        }

        _json.Dispose();
    }

    private void Attempt(Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (RecordingFolder.IsDiskTrouble(error))
        {
            CloseFile();
            (_dueS, _hasMissed) = (_nowS + RetryS, true);
            Report(false, error is ArgumentOutOfRangeException ? "the file may not grow any further" : error.Message);
        }
    }

    private void StartChunk()
    {
        _writer?.Flush();

        // A file keeps to one clock: a viewer could make nothing of one that spans from 1970 to today.
        var learnsUtc = _startUtc is null && (_startUtc = StartUtc?.Invoke()) is not null;
        if (_writer is not null && (learnsUtc || _writer.BytesOnDisk >= folder.FileBytes))
        {
            _writer.AddMetadata(RecordingHeader.Continues, []);
            _writer.Flush();
            CloseFile();
        }

        if (_writer is null)
        {
            OpenFile();
        }

        folder.CheckFreeSpace();
        MarkGap();
        _dueS = _nowS + ChunkS;
        Report(true, CurrentPath);
    }

    private void OpenFile()
    {
        _run = _part == 0 ? folder.StartRun() : _run;
        folder.MakeRoom();
        folder.CheckFreeSpace();
        var path = folder.PathOf(_run!.Value, _part + 1);
        var writer = new McapWriter(new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0));
        try
        {
            (header with { Part = _part + 1 }).WriteTo(writer);
            MarkStart(writer);
            writer.Flush();
        }
        catch
        {
            writer.Dispose();
            File.Delete(path);
            throw;
        }

        (_writer, _part, _hasMarkedFlight) = (writer, _part + 1, false);
        _channels.Clear();
    }

    private void CloseFile()
    {
        if (_writer is not null)
        {
            _writer.Dispose();
            _writer = null;
            RecordingFolder.TryToComplete(CurrentPath);
        }
    }

    private void MarkStart(McapWriter writer)
    {
        if (_startUtc is { } start)
        {
            writer.AddMetadata(RecordingHeader.Utc, [new("start", $"{start.UtcDateTime:O}")]);
        }

        if (!_flight.IsAirborne)
        {
            writer.AddMetadata(GroundMarks.Ground, []);
        }
    }

    private void MarkGap()
    {
        if (_hasMissed)
        {
            _writer!.AddMetadata(RecordingHeader.Gap, []);
            _hasMissed = false;
        }
    }

    private void Report(bool isRecording, string detail)
    {
        if (_isRecording != isRecording)
        {
            _isRecording = isRecording;
            report(isRecording, detail);
        }
    }
}
