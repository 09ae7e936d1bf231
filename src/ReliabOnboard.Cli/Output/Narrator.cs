using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Reliability.Scales;
using ReliabOnboard.Telemetry.Payloads;

namespace ReliabOnboard.Cli.Output;

internal enum Tone { Plain, Good, Caution, Alarm }

internal sealed record TimelineLine(double TimeS, string Label, string Text, Tone Tone)
{
    public override string ToString() => Wording.Printable($"{TimeS,7:0.0} s  {Label,-10} {Text}");
}

/// <summary>Picks out of the monitor's events what a person wants to read: changes, not routine.</summary>
internal sealed class Narrator(Action<TimelineLine> tell)
{
    // The shrinking horizon moves a probability slowly; a lost unit multiplies it.
    private const double NotableFactor = 5;

    private readonly HashSet<ComponentId> _seen = [];
    private readonly List<HealthEvent> _alike = [];

    // An input is heard before the steps that its time makes due, so its line waits for their events.
    private readonly Queue<TimelineLine> _flightLines = [];
    private RiskEvent? _previous;
    private bool _onlyDiscovered;

    public bool Airborne { get; private set; }

    public static Tone ToneOf(HealthState state) =>
        state switch { HealthState.Healthy => Tone.Good, HealthState.Failed => Tone.Alarm, _ => Tone.Caution };

    public static Tone ToneOf(RiskLevel level) =>
        level switch { RiskLevel.Unacceptable => Tone.Alarm, RiskLevel.High => Tone.Caution, _ => Tone.Good };

    public static TimelineLine Describe(FallbackEvent fallback) => new(
        fallback.TimeS,
        fallback.Action.WireName().ToUpperInvariant(),
        $"{(fallback.Target is null ? "" : fallback.Target + " ")}{fallback.Status.WireName()}: {fallback.Reason}",
        fallback.Action == FallbackAction.Notify ? Tone.Caution : Tone.Alarm);

    /// <summary>Take-off and landing explain why a failure did or did not bring a fallback.</summary>
    public void HearFlightState(in Sample state)
    {
        if (state.Airborne is { } airborne && airborne != Airborne)
        {
            Airborne = airborne;
            _flightLines.Enqueue(new(state.TimeS, "flight", airborne ? "airborne" : "on the ground", Tone.Plain));
        }
    }

    public void Hear(MonitorEvent happening)
    {
        if (_alike is [var first, ..] && !(happening is HealthEvent next
            && (next.TimeS, next.State, next.Reason) == (first.TimeS, first.State, first.Reason)))
        {
            var names = string.Join(", ", _alike.Select(health => health.Component));
            tell(new(first.TimeS, first.State.WireName(), $"{names}: {first.Reason}", ToneOf(first.State)));
            _alike.Clear();
        }

        while (_flightLines.TryPeek(out var line) && line.TimeS <= happening.TimeS)
        {
            tell(_flightLines.Dequeue());
        }

        switch (happening)
        {
            case HealthEvent health:
                _onlyDiscovered = _seen.Add(health.Component) && health.State == HealthState.Healthy;
                if (!_onlyDiscovered)
                {
                    _alike.Add(health);
                }

                break;
            case CutSetEvent cutSet:
                var text =
                    $"{Wording.Set(cutSet.Components)} of {cutSet.Hazard} is {(cutSet.Active ? "active" : "no longer active")}";
                tell(new(cutSet.TimeS, "cut set", text, cutSet.Active ? Tone.Alarm : Tone.Good));
                break;
            case FallbackEvent fallback:
                tell(Describe(fallback));
                break;
            case RiskEvent risk:
                TellChanges(risk);
                (_previous, _onlyDiscovered) = (risk, false);
                break;
        }
    }

    private void TellChanges(RiskEvent risk)
    {
        if (_previous is null || _onlyDiscovered)
        {
            return;
        }

        if (risk.Stale != _previous.Stale)
        {
            tell(new(risk.TimeS, "risk", risk.Stale ? "stale: some sensors cannot be seen" : "up to date again", Tone.Plain));
        }

        foreach (var (before, now) in _previous.Hazards.Join(risk.Hazards, old => old.Name, next => next.Name, ValueTuple.Create))
        {
            if (now.Level != before.Level
                || Math.Max(before.Probability, now.Probability) > NotableFactor * Math.Min(before.Probability, now.Probability))
            {
                var change = $"{Wording.Probability(before.Probability)} -> {Wording.Probability(now.Probability)}";
                tell(new(risk.TimeS, "risk", $"{now.Name} {change}, {now.Level.WireName()}", ToneOf(now.Level)));
            }
        }
    }
}
