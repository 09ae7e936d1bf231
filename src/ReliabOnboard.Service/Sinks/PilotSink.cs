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
internal sealed class PilotSink(FlightDeck deck, FallbackMode mode, MonitorOptions monitor, Action<string> log)
    : MonitorSink("messages to the pilot")
{
    private const double VerdictS = 1;

    // A ground station may be connected at any time before the flight.
    private const double RepeatVerdictS = 30;

    private readonly StatusTexts _texts = new();
    private readonly Preflight _preflight = new(deck, mode, monitor);
    private double _verdictDueS = Preflight.WatchS;
    private (string Text, double TimeS)? _verdict;
    private bool _wasHeard;

    public override bool Wants(in MonitorInput input) => !input.IsSample;

    public override void OnInput(in MonitorInput input)
    {
        if (input.Control is { } control)
        {
            _preflight.Hear(control);
            return;
        }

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
            case CutSetEvent { Active: true } cutSet when deck.Link.Autopilot?.IsArmed == true:
                _texts.Add(cutSet.TimeS, Severity.Critical, PilotWording.Of(cutSet));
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
        string[] warnings = [.. _preflight.Warnings];
        var verdict = (findings.Length == 0 ? "GO" : $"NO-GO: {string.Join("; ", findings)}")
            + string.Concat(warnings.Select(warning => $"; warning: {warning}"));
        if (verdict == _verdict?.Text && nowS - _verdict?.TimeS < RepeatVerdictS)
        {
            return;
        }

        if (verdict != _verdict?.Text)
        {
            log($"pre-flight: {verdict}");
        }

        _verdict = (verdict, nowS);
        if (isHeard)
        {
            var go = $"reliab: GO, fallbacks {(mode == FallbackMode.Active ? "active" : "advise only")}";
            var lines = findings.Select(finding => (Severity.Warning, $"NO-GO: {finding}")).DefaultIfEmpty((Severity.Notice, go));
            _texts.Replace(nowS, lines.Concat(warnings.Select(warning => (Severity.Warning, warning))));
        }
    }
}
