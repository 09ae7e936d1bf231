using ReliabOnboard.Monitoring.Events;

namespace ReliabOnboard.Telemetry.Publishing;

/// <summary>
/// The risks that wait to be sent. A newer one replaces an older one, except for those on either side of a change: however
/// fast they come, a subscriber sees the step. A metered link has time for the newest only.
/// </summary>
internal sealed class RiskQueue(LinkProfile profile)
{
    private const int MostKept = 16;

    private readonly List<RiskEvent> _waiting = [];
    private RiskEvent? _newest;
    private bool _changed = true;
    private bool _lastIsRoutine;

    public bool IsEmpty => _waiting.Count == 0;

    public bool IsFull => _waiting.Count >= MostKept;

    public void NoteChange() => _changed = true;

    public void Add(RiskEvent risk)
    {
        var isStep = _changed || !SameVerdict(risk, _newest!);
        (_newest, _changed) = (risk, false);
        if (!IsEmpty && (profile.IsMetered || (!isStep && _lastIsRoutine)))
        {
            _waiting.RemoveAt(_waiting.Count - 1);
        }
        else if (IsFull)
        {
            _waiting.RemoveAt(0);
        }

        _waiting.Add(risk);
        _lastIsRoutine = !isStep;
    }

    /// <summary>After an outage, older risks would only mislead.</summary>
    public void KeepNewestOnly()
    {
        _waiting.Clear();
        if (_newest is not null)
        {
            _waiting.Add(_newest);
            _lastIsRoutine = false;
        }
    }

    public RiskEvent[] TakeAll()
    {
        RiskEvent[] risks = [.. _waiting];
        _waiting.Clear();
        return risks;
    }

    private static bool SameVerdict(RiskEvent a, RiskEvent b) =>
        a.Stale == b.Stale && a.Hazards.Select(hazard => hazard.Level).SequenceEqual(b.Hazards.Select(hazard => hazard.Level));
}
