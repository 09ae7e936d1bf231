using ReliabOnboard.Ground.Messages;

namespace ReliabOnboard.Ground.Tracking;

/// <summary>What is known of one aircraft, and how old that is.</summary>
internal sealed class Vehicle(string id, TimeProvider time)
{
    /// <summary>Risk comes every second, and every 3 s on a thin link.</summary>
    public const double FreshForS = 5;

    private readonly RiskHistory _history = new();
    private readonly Timeline _timeline = new();
    private readonly Freshness _freshness = new(time);
    private StateMessage? _state;
    private RiskMessage? _risk;
    private Verdict? _judged;
    private bool _offline;

    public void Hear(StatusMessage status) => _offline = status.Status == "offline";

    public void Hear(StateMessage state) => (_state, _judged) = (state, null);

    public void Hear(EventMessage happening) => _timeline.Add(happening);

    /// <summary>Only a live risk shows that the aircraft is there now: events and retained messages may have waited.</summary>
    public void Hear(RiskMessage risk, bool retained)
    {
        _history.Add(risk, _risk);
        (_risk, _judged) = (risk, null);
        if (!retained)
        {
            _freshness.Hear(risk);
            _offline = false;
        }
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
