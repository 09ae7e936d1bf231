using ReliabOnboard.Mavlink.Link;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Service.Flight;
using ReliabOnboard.Service.Hosting;
using ReliabOnboard.Service.PreflightCheck;

namespace ReliabOnboard.Service.Sinks;

/// <summary>
/// Speaks to the pilot's ground station. It runs on the ticks that the monitor has taken, so our heartbeat stops when the
/// monitor does.
/// </summary>
internal sealed class PilotSink(FlightDeck deck, FallbackMode mode, Action<string> log) : MonitorSink("messages to the pilot")
{
    private const double VerdictS = 1;

    // A ground station may be connected at any time before the flight.
    private const double RepeatVerdictS = 30;

    private readonly StatusTexts _texts = new();
    private readonly Preflight _preflight = new(deck, mode);
    private double _verdictDueS = Preflight.WatchS;
    private (string[] Findings, double TimeS)? _verdict;
    private bool _wasHeard;

    public override bool Wants(in MonitorInput input) => input.IsTick;

    public override void OnInput(in MonitorInput input)
    {
        var (nowS, isHeard) = (input.TimeS, deck.Link.HearsAutopilot);
        if (isHeard != _wasHeard)
        {
            (_wasHeard, _verdictDueS) = (isHeard, nowS + Preflight.WatchS);
        }

        deck.Link.Beat();
        if (nowS >= _verdictDueS && deck.Link.Autopilot?.IsArmed != true)
        {
            _verdictDueS = nowS + VerdictS;
            GiveVerdict(nowS, isHeard);
        }

        if (isHeard && _texts.Take(nowS) is { } text)
        {
            deck.Link.Send(text);
        }
    }

    public override void OnEvent(MonitorEvent happening)
    {
        _preflight.Hear(happening);
        switch (happening)
        {
            case HealthEvent { State: HealthState.Failed } health:
                _texts.Add(health.TimeS, Severity.Warning, PilotWording.Of(health));
                break;
            case FallbackEvent fallback and not { Action: FallbackAction.Isolate, Status: FallbackStatus.Sent }:
                var severity = fallback switch
                {
                    { Status: FallbackStatus.Confirmed } => Severity.Notice,
                    { Action: FallbackAction.Notify or FallbackAction.Isolate } => Severity.Warning,
                    _ => Severity.Critical,
                };
                _texts.Add(fallback.TimeS, severity, PilotWording.Of(fallback));
                break;
        }
    }

    private void GiveVerdict(double nowS, bool isHeard)
    {
        var findings = _preflight.Findings();
        var hasChanged = _verdict?.Findings.SequenceEqual(findings) != true;
        if (!hasChanged && nowS - _verdict?.TimeS < RepeatVerdictS)
        {
            return;
        }

        _verdict = (findings, nowS);
        if (hasChanged)
        {
            log(findings.Length == 0 ? "pre-flight: GO" : $"pre-flight: NO-GO: {string.Join("; ", findings)}");
        }

        if (isHeard)
        {
            _texts.Replace(nowS, findings.Length == 0
                ? [(Severity.Notice, $"reliab: GO, fallbacks {(mode == FallbackMode.Active ? "active" : "advise only")}")]
                : findings.Select(finding => (Severity.Warning, $"NO-GO: {finding}")));
        }
    }
}
