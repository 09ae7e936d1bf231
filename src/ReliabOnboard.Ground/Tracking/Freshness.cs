using ReliabOnboard.Ground.Messages;

namespace ReliabOnboard.Ground.Tracking;

/// <summary>
/// The age of an aircraft's newest live risk. The two clocks share no zero, so its quickest message is taken to have come at
/// once. Any other was held up by the difference: in a radio, in the broker, or in a station that cannot keep up.
/// </summary>
internal sealed class Freshness(TimeProvider time)
{
    // Ten times what two crystals drift apart.
    private const double Drift = 1e-3;

    private readonly long _start = time.GetTimestamp();
    private string? _bootId;
    private double _leastOffsetS;
    private double _heardS;
    private double? _sentS;

    /// <summary>Null until a live risk has come.</summary>
    public double? AgeS => NowS - _sentS;

    private double NowS => time.GetElapsedTime(_start).TotalSeconds;

    public void Hear(RiskMessage risk)
    {
        var nowS = NowS;
        var offsetS = nowS - (risk.SentS ?? nowS);
        _leastOffsetS = risk.BootId == _bootId ? Math.Min(offsetS, _leastOffsetS + Drift * (nowS - _heardS)) : offsetS;
        (_bootId, _heardS, _sentS) = (risk.BootId, nowS, nowS - (offsetS - _leastOffsetS));
    }
}
