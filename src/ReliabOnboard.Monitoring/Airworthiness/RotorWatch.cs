using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Reliability.Propulsion;

namespace ReliabOnboard.Monitoring.Airworthiness;

/// <summary>One lift motor's effectiveness, and what the evidence over time says of it.</summary>
internal sealed class RotorWatch
{
    // Motors of one make differ by a few percent, and a propeller in another's wake by more.
    private const double WeakLoss = 0.17;

    // With this much gone, a motor of an aircraft that hovers at half thrust is at its limit.
    private const double FailedLoss = 0.5;

    private const double TiltSigmas = 3.5;
    private const double YawSigmas = 2.5;
    private const double MostUnexplained = 0.2;

    // In an upset the spin hides the yaw torque, so tilt must carry the proof alone.
    private const double UpsetSigmas = 6;
    private const double UpsetLoss = 0.4;

    private const double StoppedS = 0.6;
    private const double StoppedInUpsetS = 0.2;
    private const double WeakS = 2;
    private const double SoundS = 10;

    // An ESC that reports a third less speed for its command than before has lost half its thrust.
    private const double SlowShare = 0.7;
    private const double LeastCommandForRpm = 0.2;

    private const double KeepsItsPace = 0.7;
    private const double ChanceOfWeakFailing = 0.3;

    private Smooth _quickShare = new(TorqueBalance.QuickS);
    private Lag _steadyShare = new(TorqueBalance.SteadyS);
    private Lag _recentLoss = new(TorqueBalance.SteadyS);
    private Lag _fade = new(1);
    private Lag _usualFade = new(3);
    private Lag _rpmPerCommand = new(30);
    private Persistence _stopped;
    private Persistence _stoppedInUpset;
    private Persistence _weak;
    private Persistence _sound;
    private bool _isSlow;

    public LossFit Quick { get; private set; }

    public LossFit Steady { get; private set; } = new(0, 1, 0, 0, 1);

    public Diagnosis Diagnosis { get; private set; }

    public bool IsInDoubt => Diagnosis.State != HealthState.Healthy;

    /// <summary>The share of its thrust that it is taken to give: all of it, until it is in doubt.</summary>
    public double Effectiveness => IsInDoubt ? Diagnosis.Amount : 1;

    /// <summary>The estimate of a sudden loss goes on rising too, but ever more slowly.</summary>
    public double FadePerS => _fade.Value > KeepsItsPace * _usualFade.Value ? _fade.Value : 0;

    /// <summary>Something may be starting, which must not be learnt as trim.</summary>
    public bool LooksWeak =>
        Steady is { Loss: > WeakLoss / 3, TiltSigmas: > 1.2, YawSigmas: > 0.8, Unexplained: < MostUnexplained };

    public void Fit(double stepS, Rotor rotor, double share, ReadOnlySpan<TorqueBalance> axes)
    {
        Quick = LossFit.Of(rotor, _quickShare.Add(share, stepS), axes[0].Quick, axes[1].Quick, axes[2].Quick);
        Steady = LossFit.Of(rotor, _steadyShare.Add(_quickShare.Value, stepS), axes[0].Steady, axes[1].Steady, axes[2].Steady);
        _fade.Add((Steady.Loss - _recentLoss.Add(Steady.Loss, stepS)) / TorqueBalance.SteadyS, stepS);
        _usualFade.Add(_fade.Value, stepS);
    }

    public void NoteRpm(double stepS, double command, double rpm)
    {
        var ratio = command > LeastCommandForRpm ? rpm / command : double.NaN;
        _isSlow = _rpmPerCommand.AgeS > WeakS && ratio < SlowShare * _rpmPerCommand.Value;
        _rpmPerCommand.Add(ratio, _isSlow ? 0 : stepS);
    }

    /// <param name="leadsQuick">No other rotor explains the quick shortfall better; and likewise the steady one.</param>
    public void Judge(double nowS, bool leadsQuick, bool leadsSteady, bool isUpset)
    {
        var hasStopped = leadsQuick && Quick.Loss > FailedLoss;
        _stopped.Note(nowS, hasStopped && IsProof(Quick));
        _stoppedInUpset.Note(nowS, leadsQuick && isUpset && Quick is
        {
            Loss: > UpsetLoss, TiltSigmas: > UpsetSigmas, YawSigmas: > -1, Unexplained: < 2 * MostUnexplained,
        });
        _weak.Note(nowS, leadsSteady && Steady.Loss > WeakLoss && IsProof(Steady));
        _sound.Note(nowS, Steady.Loss < WeakLoss / 2 && Steady.Sigma < FailedLoss);

        var trouble = _isSlow ? Trouble.WeakAndSlow : Trouble.Weak;
        var left = Math.Clamp(1 - Steady.Loss, 0, 1);
        if (_stopped.HasHeld(nowS, StoppedS) || _stoppedInUpset.HasHeld(nowS, StoppedInUpsetS))
        {
            Diagnosis = Diagnosis.Failed(trouble, Math.Clamp(1 - Quick.Loss, 0, 1));
        }
        else if (_sound.HasHeld(nowS, SoundS))
        {
            Diagnosis = Diagnosis.Healthy;
        }
        else if (Diagnosis.State == HealthState.Failed || (_weak.HasHeld(nowS, WeakS) && Steady.Loss > FailedLoss))
        {
            Diagnosis = Diagnosis.Failed(trouble, left);
        }
        else if (IsInDoubt || _weak.HasHeld(nowS, WeakS))
        {
            Diagnosis = Diagnosis.Suspect(trouble, left, ChanceOfWeakFailing);
        }
    }

    /// <summary>After a pause in which the rotors did not carry the aircraft.</summary>
    public void Resume()
    {
        _quickShare.Reset();
        _steadyShare.Reset();
        (_stopped, _stoppedInUpset, _weak, _sound) = (default, default, default, default);
    }

    // An ESC's word stands in for the yaw torque, but never for the tilt: its telemetry fails more often than its motor.
    private bool IsProof(in LossFit fit) =>
        fit.TiltSigmas > TiltSigmas && (_isSlow || fit is { YawSigmas: > YawSigmas, Unexplained: < MostUnexplained });
}
