using ReliabOnboard.Monitoring.Events;

namespace ReliabOnboard.Monitoring.Policy;

/// <summary>
/// Tells the pilot's changes of mode from ours and the autopilot's. One that comes after a trouble began is the pilot's
/// answer to that trouble. All mode commands stop only while the pilot then stays on the sticks.
/// </summary>
internal sealed class Takeover(Situation situation, Ledger ledger)
{
    private double _tookSticksS = double.NegativeInfinity;
    private double _choseAutomaticS = double.NegativeInfinity;

    /// <summary>The weakest action ordered and not seen yet. A superseded order may still take effect first.</summary>
    public FallbackAction? Asked { get; set; }

    /// <summary>Starting a mission before anything was announced is no answer. Taking the sticks may be.</summary>
    public bool HasAnswered(Held held) => ledger.TakenOver
        || _choseAutomaticS >= (double.IsFinite(held.UnrelievedSinceS) ? held.UnrelievedSinceS : held.SinceS)
        || (_tookSticksS >= held.OnsetS && situation.LastReport?.Control != Control.Automatic);

    /// <param name="before">Null for the first report since the monitor started.</param>
    /// <returns>Whether the pilot has changed the mode.</returns>
    public bool Hear(AutopilotReport? before, AutopilotReport report)
    {
        var isAutomatic = report.Control == Control.Automatic;
        ledger.TakenOver &= !isAutomatic;
        var byPilot = before is null
            ? ledger.IsActive && report.Doing < ledger.Strongest
            : report.Mode != before.Mode && !(report.Doing >= Asked) && !IsAutopilots(before, report);
        if (byPilot)
        {
            (isAutomatic ? ref _choseAutomaticS : ref _tookSticksS) = report.TimeS;
        }

        return byPilot;
    }

    // A failsafe, the next part of a return or a landing, or the end of a take-off.
    private static bool IsAutopilots(AutopilotReport before, AutopilotReport report) =>
        (before.Doing >= FallbackAction.Return && report.Doing >= before.Doing)
        || (report.Control == Control.Automatic && (report.InFailsafe || before.IsTakingOff));
}
