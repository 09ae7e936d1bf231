using ReliabOnboard.Ground.Messages;

namespace ReliabOnboard.Ground.Tracking;

/// <summary>What is known of one aircraft, and how old that is.</summary>
/// <param name="isExpected">The operator has named it, so its silence is news.</param>
internal sealed class Vehicle(string id, TimeProvider time, bool isExpected = false)
{
    /// <summary>Risk comes every second, and at least every 3 s on a thin link.</summary>
    public const double FreshForS = 5;

    /// <summary>For its state, its risk, its history and its timeline each, however full the station is.</summary>
    public const int AssuredBytes = 8 << 10;

    // By then an aircraft that had to land has landed, and those that still fly matter more.
    private const double LongGoneS = 15 * 60;

    private readonly RiskHistory _history = new();
    private readonly Timeline _timeline = new();
    private readonly Track _track = new();
    private readonly Senders _senders = new(time);
    private RiskMessage? _plotted;
    private bool _offline;

    public int KeptBytes => _senders.Bytes + _history.Bytes + _timeline.Bytes;

    /// <summary>Tells the last risk from any other.</summary>
    public string Mark => _senders.Shown?.Risk is { } risk ? FormattableString.Invariant($"{risk.BootId} {risk.T}") : "";

    public bool IsLive => _senders.AgeS <= FreshForS && (!_offline || _senders.AreTwins);

    public void Hear(StatusMessage status) => _offline = status.Status == "offline";

    public void Hear(StateMessage state, int bytes, bool retained)
    {
        var sender = _senders.Speaking(state.BootId, retained);
        if (sender.State?.Airborne == false && state.Airborne == true)
        {
            _track.Clear();
        }

        sender.Hear(state, bytes);
    }

    /// <returns>False for a duplicate.</returns>
    public bool Hear(EventMessage happening, int bytes)
    {
        var isNew = _timeline.Add(happening, bytes, time.GetUtcNow());
        if (isNew)
        {
            _senders.Of(happening.BootId).Hear(happening, bytes);
        }

        return isNew;
    }

    /// <summary>An event that the station heard before its restart.</summary>
    public void Recall(EventMessage happening, int bytes, DateTimeOffset heardAt) => _timeline.Add(happening, bytes, heardAt);

    /// <summary>Only a live risk shows that the aircraft is there now: events and retained messages may have waited.</summary>
    public void Hear(RiskMessage risk, int bytes, bool retained)
    {
        var sender = _senders.Speaking(risk.BootId, retained);
        sender.Hear(risk, bytes, retained);
        _offline &= retained;
        if (sender == _senders.Shown)
        {
            _history.Add(risk, _plotted);
            _plotted = risk;
            if (risk.Flight?.Position is { } spot)
            {
                _track.Add(spot);
            }
        }
    }

    public void ShedOldest()
    {
        _history.ShrinkTo(AssuredBytes);
        _timeline.ShrinkTo(AssuredBytes);
    }

    /// <summary>Losing contact does not move an aircraft in trouble down the list, until it is long gone.</summary>
    public (VehicleSummary Summary, (bool IsPresent, Urgency Urgency) Rank) Rank()
    {
        var (summary, last) = (Summarise(), _senders.Shown?.Verdict?.Urgency);
        var urgency = summary.Verdict.Urgency;
        var isPresent = summary.AgeS < LongGoneS || (isExpected && last is null);
        return (summary, (isPresent, urgency == Urgency.NoContact && last > urgency ? last.Value : urgency));
    }

    public VehicleView View(bool withPast) => new(
        Summarise(), _senders.Shown?.State, _senders.Shown?.Risk, withPast ? _history.Copy() : [],
        withPast ? _timeline.Copy() : [], withPast ? _track.Copy() : [], _timeline.Duplicates, _timeline.Missing);

    private VehicleSummary Summarise()
    {
        var shown = _senders.Shown;
        var verdict = !IsLive ? Verdicts.OfSilence(shown?.Verdict, shown?.State?.Airborne == false, _offline)
            : _senders.AreTwins ? Verdicts.OfTwins(shown!.Verdict!)
            : shown?.Verdict ?? Verdicts.Incomplete;
        return new VehicleSummary(id, verdict, _senders.AgeS is { } exactS ? Math.Round(exactS, 4) : null);
    }
}
