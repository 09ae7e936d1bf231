using ReliabOnboard.Devices.Nmea;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Devices.Receivers;

/// <summary>A receiver's own bytes: NMEA, UBX, or both mixed.</summary>
internal sealed class PortReceiver : Receiver
{
    private readonly NmeaReceiver _nmea;

    public PortReceiver(Action<GnssReading> deliver)
        : base(deliver) => _nmea = new NmeaReceiver(AcceptPlain);

    public override bool HasUnderstood => _nmea.Sentences + Ubx.Messages > 0;

    // Byte by byte, so that the two protocols' readings come in the order in which they were sent.
    public override void Push(ReadOnlySpan<byte> bytes)
    {
        foreach (var value in bytes)
        {
            Ubx.Push(value);
            _nmea.Push([value]);
        }
    }
}
