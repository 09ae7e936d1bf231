using ReliabOnboard.Ground.Messages;

namespace ReliabOnboard.Ground.Tracking;

/// <summary>
/// One run of the service, as one boot id tells of it. An aircraft has one at a time, unless two share its name.
/// </summary>
internal sealed class Sender(TimeProvider time)
{
    private readonly Freshness _freshness = new(time);
    private Verdict? _judged;
    private bool _hasWholeState;
    private int _stateBytes;
    private int _riskBytes;

    /// <summary>The last one that came, with the events since. Until one comes, the events alone.</summary>
    public StateMessage? State { get; private set; }

    public RiskMessage? Risk { get; private set; }

    /// <summary>Null until a live risk has come.</summary>
    public double? AgeS => _freshness.AgeS;

    public int Bytes => _stateBytes + _riskBytes;

    /// <summary>Null while nothing is known.</summary>
    public Verdict? Verdict => _judged ??= State is null && Risk is null ? null : Verdicts.Of(State, Risk, _hasWholeState);

    public void Hear(StateMessage state, int bytes) => (State, _stateBytes, _hasWholeState, _judged) = (state, bytes, true, null);

    public void Hear(RiskMessage risk, int bytes, bool retained)
    {
        (Risk, _riskBytes, _judged) = (risk, bytes, null);
        if (!retained)
        {
            _freshness.Hear(risk);
        }
    }

    public void Hear(EventMessage happening, int bytes)
    {
        // What events add is bounded as a state is.
        if (_stateBytes < Fleet.MaxPayloadBytes && (State ?? new([], [], T: double.MinValue)).After(happening) is { } state)
        {
            (State, _judged) = (state, null);
            _stateBytes += bytes;
        }
    }
}
