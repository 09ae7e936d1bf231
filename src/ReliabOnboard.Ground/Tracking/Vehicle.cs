using ReliabOnboard.Ground.Messages;

namespace ReliabOnboard.Ground.Tracking;

/// <summary>What is known of one aircraft, and how old that is.</summary>
internal sealed class Vehicle(string id, TimeProvider time)
{
    /// <summary>Risk comes every second, and every 3 s on a thin link.</summary>
    public const double FreshForS = 5;

    /// <summary>For its state, its risk, its history and its timeline each, however full the station is.</summary>
    public const int AssuredBytes = 8 << 10;

    private readonly RiskHistory _history = new();
    private readonly Timeline _timeline = new();
    private readonly Freshness _freshness = new(time);
    private StateMessage? _state;
    private RiskMessage? _risk;
    private Verdict? _judged;
    private bool _offline;
    private int _stateBytes;
    private int _riskBytes;

    public int KeptBytes => _stateBytes + _riskBytes + _history.Bytes + _timeline.Bytes;

    public void Hear(StatusMessage status) => _offline = status.Status == "offline";

    public void Hear(StateMessage state, int bytes) => (_state, _stateBytes, _judged) = (state, bytes, null);

    public void Hear(EventMessage happening, int bytes) => _timeline.Add(happening, bytes);

    /// <summary>Only a live risk shows that the aircraft is there now: events and retained messages may have waited.</summary>
    public void Hear(RiskMessage risk, int bytes, bool retained)
    {
        _history.Add(risk, _risk);
        (_risk, _riskBytes, _judged) = (risk, bytes, null);
        if (!retained)
        {
            _freshness.Hear(risk);
            _offline = false;
        }
    }

    public void ShedOldest()
    {
        _history.ShrinkTo(AssuredBytes);
        _timeline.ShrinkTo(AssuredBytes);
    }

    /// <summary>Losing contact never moves an aircraft in trouble down the list.</summary>
    public (VehicleSummary Summary, Urgency Rank) Rank()
    {
        var summary = Summarise();
        var urgency = summary.Verdict.Urgency;
        return (summary, urgency == Urgency.NoContact && _judged?.Urgency > urgency ? _judged.Urgency : urgency);
    }

    public VehicleView View(bool withPast) => new(
        Summarise(), _state, _risk, withPast ? _history.Copy() : [], withPast ? _timeline.Copy() : [],
        _timeline.Duplicates, _timeline.Missing);

    private VehicleSummary Summarise()
    {
        double? ageS = _freshness.AgeS is { } exactS ? Math.Round(exactS, 4) : null;
        _judged ??= _state is null || _risk is null ? null : Verdicts.Of(_state, _risk);
        var verdict = ageS <= FreshForS && !_offline
            ? _judged ?? Verdicts.Incomplete
            : Verdicts.OfSilence(_judged, _state?.Airborne == false, _offline);
        return new VehicleSummary(id, verdict, ageS);
    }
}
