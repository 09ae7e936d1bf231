using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Monitoring.Airworthiness;

/// <summary>
/// Vibration against the autopilot's guidance and against this flight's start. Many aircraft fly soundly at the guidance's limit,
/// so a level alone must be twice that.
/// </summary>
internal sealed class VibrationWatch(FlightFacts facts)
{
    // In shares of the limit. Both autopilots advise a look from half of it.
    private const double Caution = 0.5;
    private const double High = 0.8;
    private const double Extreme = 2;

    // Fast flight alone doubles the vibration of a hover.
    private const double Grown = 2.5;

    private const double StartS = 15;
    private const double HeldS = 3;
    private const double CalmS = 10;

    // A knock clips for a moment. This is clipping in most of the last few seconds.
    private const double ClippingShare = 0.5;
    private const double ClipCountsS = 1.2;

    private const double ChanceOfShakingLoose = 0.1;

    private Lag _level = new(2);
    private Lag _start = new(StartS);
    private Lag _clipping = new(3);
    private Persistence _shaking;
    private Persistence _severe;
    private Persistence _calm;
    private double _clips = double.NaN;
    private double _clippedS = double.NegativeInfinity;

    public Diagnosis Diagnosis { get; private set; }

    public void Step(double nowS, double stepS, bool isAloft)
    {
        if (!isAloft || !facts.IsFresh(nowS, ComponentKind.Airframe))
        {
            (_shaking, _severe) = (default, default);
            return;
        }

        var (limit, clips) = (facts.Read(ComponentKind.Airframe, 1), facts.Read(ComponentKind.Airframe, 2));
        var level = _level.Add(facts.Read(ComponentKind.Airframe, 0), stepS);
        _start.Add(level, _start.AgeS < StartS ? stepS : 0);
        (_clippedS, _clips) = (clips > _clips ? nowS : _clippedS, clips);
        var isClipping = _clipping.Add(nowS - _clippedS < ClipCountsS ? 1 : 0, stepS) > ClippingShare;
        var hasGrown = level > Grown * _start.Value;

        var bearable = limit * (hasGrown ? (isClipping ? Caution : High) : (isClipping ? 1 : Extreme));
        _shaking.Note(nowS, level > bearable);
        _severe.Note(nowS, level > limit && hasGrown && isClipping);
        _calm.Note(nowS, !(level > High * bearable));
        var trouble = isClipping ? Trouble.ShakingAndClipping : Trouble.Shaking;
        Diagnosis = _severe.HasHeld(nowS, HeldS) ? Diagnosis.Failed(trouble, level)
            : _calm.HasHeld(nowS, CalmS) ? Diagnosis.Healthy
            : _shaking.HasHeld(nowS, HeldS) && Diagnosis.State == HealthState.Healthy
                ? Diagnosis.Suspect(trouble, level, ChanceOfShakingLoose)
            : Diagnosis;
    }
}
