using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Reliability.Propulsion;

namespace ReliabOnboard.Monitoring.Airworthiness;

/// <summary>
/// Estimates each lift motor's effectiveness in one flight, from what was commanded and how the aircraft answered.
/// </summary>
internal sealed class LiftWatch(FlightFacts facts, Motion motion, Rotor[] geometry)
{
    // Slower commands alias the controller's work, and only their mean can be used.
    private const double QuickIntervalS = 0.3;

    // From a racer to a lifter of 25 kg. Yaw comes from the rotors' drag, which is a twentieth of their leverage.
    private readonly TorqueBalance[] _axes =
    [
        new(inertia: (1 / 400.0, 1 / 15.0), damping: 0.03, new Trim(Trim.Across, Trim.Along)),
        new(inertia: (1 / 400.0, 1 / 15.0), damping: 0.03, new Trim(Trim.Along, Trim.Across)),
        new(inertia: (1 / 40.0, 1 / 2.0), damping: 0.15, new Trim(Trim.Across, Trim.Across)),
    ];

    private readonly Smooth[] _quickCauses = [.. Enumerable.Repeat(new Smooth(TorqueBalance.QuickS), 3)];
    private readonly Lag[] _steadyCauses = [.. Enumerable.Repeat(new Lag(TorqueBalance.SteadyS), 3)];
    private double _watchedS;

    public Rotor[] Geometry => geometry;

    public RotorWatch[] Rotors { get; } = [.. geometry.Select(_ => new RotorWatch())];

    public bool HasEstimates { get; private set; }

    public bool HasFailure => Array.Exists(Rotors, rotor => rotor.Diagnosis.State == HealthState.Failed);

    public bool HasDoubt => Array.Exists(Rotors, rotor => rotor.IsInDoubt);

    public void Step(double nowS, double stepS, bool isUpset)
    {
        // A stopped motor makes the controller cut the others, which must not end the watch just then.
        if (!motion.HasImu || !(motion.IsOnRotors || (isUpset && _watchedS > 0 && !motion.IsSupported)))
        {
            _watchedS = 0;
            return;
        }

        if (_watchedS == 0)
        {
            Resume();
        }

        _watchedS += stepS;
        var steady = Balance(stepS);
        var (quickest, steadiest, looksWeak) = (0, 0, false);
        for (var index = 0; index < Rotors.Length; index++)
        {
            var rotor = Rotors[index];
            rotor.Fit(stepS, geometry[index], ShareOf(index), _axes);
            rotor.NoteRpm(stepS, facts.Command(index), facts.Read(ComponentKind.Motor, 1, index));
            quickest = rotor.Quick.Sigmas > Rotors[quickest].Quick.Sigmas ? index : quickest;
            steadiest = rotor.Steady.Sigmas > Rotors[steadiest].Steady.Sigmas ? index : steadiest;
            looksWeak |= rotor.IsInDoubt || rotor.LooksWeak;
        }

        if (_watchedS > TorqueBalance.SteadyS / 2)
        {
            Judge(nowS, quickest, steadiest, isUpset);
            for (var axis = 0; axis < _axes.Length && !isUpset && !looksWeak; axis++)
            {
                _axes[axis].Learn(stepS, steady);
            }
        }
    }

    private double ShareOf(int rotor) => facts.Thrust(rotor) / (motion.UsualThrust * geometry.Length);

    private Vec3 Balance(double stepS)
    {
        var drag = motion.ForceMps2 / Atmosphere.GravityMps2;
        var causes = new Vec3(motion.Thrust / motion.UsualThrust, drag.X, drag.Y);
        var (quick, steady) = (Vec3.Zero, Vec3.Zero);
        for (var cause = 0; cause < _quickCauses.Length; cause++)
        {
            quick = quick.WithAxis(cause, _quickCauses[cause].Add(causes[cause], stepS));
            steady = steady.WithAxis(cause, _steadyCauses[cause].Add(quick[cause], stepS));
        }

        for (var axis = 0; axis < _axes.Length; axis++)
        {
            var commanded = 0.0;
            for (var rotor = 0; rotor < geometry.Length; rotor++)
            {
                commanded += geometry[rotor][axis + 1] * ShareOf(rotor);
            }

            // Vibration swamps the quick drag, and the airflow changes slowly anyway.
            _axes[axis].Step(stepS, commanded, motion.RatesRadPerS[axis], steady with { X = quick.X }, steady);
        }

        return steady;
    }

    // Once an aircraft tumbles its torques fit one motor after another, so the first to fail is the only one.
    private void Judge(double nowS, int quickest, int steadiest, bool isUpset)
    {
        HasEstimates = true;
        var hasFailure = HasFailure;
        for (var index = 0; index < Rotors.Length; index++)
        {
            var mayLead = !hasFailure || Rotors[index].IsInDoubt;
            var leadsQuick = mayLead && index == quickest && facts.CommandIntervalS < QuickIntervalS;
            Rotors[index].Judge(nowS, leadsQuick, mayLead && index == steadiest, isUpset);
        }
    }

    private void Resume()
    {
        Array.ForEach(_axes, axis => axis.Resume());
        Array.ForEach(Rotors, rotor => rotor.Resume());
        for (var cause = 0; cause < _quickCauses.Length; cause++)
        {
            _quickCauses[cause].Reset();
            _steadyCauses[cause].Reset();
        }
    }
}
