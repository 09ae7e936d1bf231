using System.Numerics;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Checks;

/// <summary>Judges the computer that the monitor runs on. It is no unit, so it is no witness to a sensor's silence.</summary>
internal sealed class CompanionWatch(bool isIgnored)
{
    // Ten steps behind, a verdict comes too late to be of use. Once, as at start-up, is a hiccup.
    private const double MissedDeadlineS = 0.5;
    private const int MissesToFail = 3;
    private const uint LastTenReports = 0x3FF;

    // A weak supply dips again with each burst of work, and the pilot should hear of it once.
    private const double WellBeforeHealthyS = 10;

    private readonly List<Ruling> _rulings = [];
    private Ruling? _pending;
    private HealthState _state = HealthState.Unknown;
    private uint _misses;
    private double _lastTroubleS;

    public void Note(in Sample sample)
    {
        var vitals = CompanionVitals.Of(sample);
        _misses = (_misses << 1 | (vitals.LateS >= MissedDeadlineS ? 1u : 0)) & LastTenReports;
        var trouble = vitals.Trouble ?? (BitOperations.PopCount(_misses) >= MissesToFail ? "it misses its deadlines" : null);
        if (trouble is not null)
        {
            _lastTroubleS = sample.TimeS;
            Enter(HealthState.Failed, trouble, _state == HealthState.Unknown ? Finding.FromTheStart : sample.TimeS);
        }
        else if (_state == HealthState.Unknown)
        {
            Enter(HealthState.Healthy, "first seen", lostSinceS: null);
        }
        else if (_state == HealthState.Failed && sample.TimeS - _lastTroubleS >= WellBeforeHealthyS)
        {
            Enter(HealthState.Healthy, $"good for {sample.TimeS - _lastTroubleS:F0} s", lostSinceS: null);
        }
    }

    /// <summary>The change since the last step, if there is one.</summary>
    public List<Ruling> Examine()
    {
        _rulings.Clear();
        if (_pending is { } ruling && !isIgnored)
        {
            _rulings.Add(ruling);
        }

        _pending = null;
        return _rulings;
    }

    private void Enter(HealthState state, string reason, double? lostSinceS)
    {
        if (state != _state)
        {
            (_state, _pending) = (state, new Ruling(CompanionVitals.Id, state, reason, lostSinceS));
        }
    }
}
