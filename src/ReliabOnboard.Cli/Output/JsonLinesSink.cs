using System.Buffers;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Service.Hosting;
using ReliabOnboard.Telemetry.Payloads;

namespace ReliabOnboard.Cli.Output;

/// <summary>Writes one object a line. It only ever writes whole lines, so a warning cannot land in the middle of one.</summary>
internal sealed class JsonLinesSink(Stream output) : MonitorSink("standard output")
{
    private const int FlushAtBytes = 1 << 16;

    private readonly ArrayBufferWriter<byte> _lines = new();

    public override void OnEvent(MonitorEvent happening)
    {
        _lines.Write(Payload.Of(happening));
        _lines.Write("\n"u8);
        if (_lines.WrittenCount >= FlushAtBytes)
        {
            Flush();
        }
    }

    public override void Flush()
    {
        try
        {
            output.Write(_lines.WrittenSpan);
        }
        finally
        {
            _lines.ResetWrittenCount();
        }
    }
}
