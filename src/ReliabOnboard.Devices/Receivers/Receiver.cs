using ReliabOnboard.Devices.Ubx;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Devices.Receivers;

/// <summary>
/// Turns what a receiver sends into one reading an epoch. A u-blox may give each epoch both in UBX and in a plainer form, and
/// then UBX is taken.
/// </summary>
internal abstract class Receiver
{
    private readonly Action<GnssReading> _deliver;
    private bool _hasUbxSpoken;

    protected Receiver(Action<GnssReading> deliver) => (_deliver, Ubx) = (deliver, new UbxReceiver(AcceptUbx));

    /// <summary>Whether anything well-formed has come, with or without a position.</summary>
    public abstract bool HasUnderstood { get; }

    protected UbxReceiver Ubx { get; }

    public abstract void Push(ReadOnlySpan<byte> bytes);

    protected void AcceptPlain(GnssReading reading)
    {
        if (!_hasUbxSpoken)
        {
            _deliver(Ubx.Annotate(reading));
        }

        _hasUbxSpoken = false;
    }

    private void AcceptUbx(GnssReading reading)
    {
        _hasUbxSpoken = true;
        _deliver(Ubx.Annotate(reading));
    }
}
