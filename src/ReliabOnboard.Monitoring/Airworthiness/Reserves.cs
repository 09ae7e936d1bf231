using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Reliability.Propulsion;

namespace ReliabOnboard.Monitoring.Airworthiness;

/// <summary>What the rotors can give beyond what the flight takes, by the frame's control authority.</summary>
internal sealed class Reserves(FlightFacts facts, Motion motion, LiftWatch lift)
{
    // Slower than this is the scatter of the estimate.
    private const double LeastFadePerS = 0.002;

    private readonly ControlAuthority _level = new(lift.Geometry, ControlAuthority.WithoutYaw);
    private readonly ControlAuthority _whole = new(lift.Geometry, ControlAuthority.AllAxes);
    private readonly Lag[] _given = [.. Enumerable.Repeat(new Lag(TorqueBalance.SteadyS), ControlAuthority.AllAxes)];
    private Lag _load = new(10);

    /// <summary>The weight as a share of what all rotors lift when sound. NaN until the aircraft has flown on them.</summary>
    public double Load => _load.AgeS > TorqueBalance.SteadyS ? _load.Value : double.NaN;

    public void Step(double stepS)
    {
        if (!motion.IsOnRotors)
        {
            return;
        }

        for (var axis = 0; axis < _given.Length; axis++)
        {
            var given = 0.0;
            for (var rotor = 0; rotor < lift.Rotors.Length; rotor++)
            {
                given += lift.Geometry[rotor][axis] * facts.Thrust(rotor) * lift.Rotors[rotor].Effectiveness;
            }

            _given[axis].Add(given, stepS);
        }

        // An aircraft that struggles takes more thrust than it weighs.
        var upright = Math.Cos(double.MaxNumber(0, motion.TiltRad));
        _load.Add(_given[0].Value / lift.Rotors.Length * upright, lift.HasDoubt || upright <= 0 ? 0 : stepS);
    }

    /// <summary>
    /// Until a fading motor can no longer balance the others. Infinite if none fades, or if the others can do without it.
    /// </summary>
    public double LastsS()
    {
        const double Resolution = 0.02;
        Span<double> lifts = stackalloc double[lift.Rotors.Length];
        var leastS = double.PositiveInfinity;
        for (var index = 0; index < lifts.Length; index++)
        {
            var (rotor, hasFailed) = (lift.Rotors[index], lift.Rotors[index].Diagnosis.State == HealthState.Failed);
            if (!(Load > 0 && (hasFailed || rotor is { IsInDoubt: true, FadePerS: > LeastFadePerS })))
            {
                continue;
            }

            Fill(lifts)[index] = 0;
            if (!CanHover(_level, lifts))
            {
                while (lifts[index] < rotor.Effectiveness && !CanHover(_whole, lifts))
                {
                    lifts[index] += Resolution;
                }

                leastS = hasFailed ? 0 : Math.Min(leastS, Math.Max(0, rotor.Effectiveness - lifts[index]) / rotor.FadePerS);
            }
        }

        return leastS;
    }

    public Margins? Margins()
    {
        if (!motion.IsOnRotors || !(Load > 0))
        {
            return null;
        }

        var lifts = Fill(new double[lift.Rotors.Length]).ToArray();
        double[] given = [.. _given.Select(axis => axis.Value)];
        return new Margins(_level.Reach(lifts, given, 0, 1) / given[0], Torque(_level, 1), Torque(_level, 2), Torque(_whole, 3));

        // Against what the sound aircraft has at half thrust, where it has most.
        double Torque(ControlAuthority authority, int axis) =>
            Math.Min(authority.Reach(lifts, given, axis, 1), authority.Reach(lifts, given, axis, -1))
            / (lift.Geometry.Sum(rotor => Math.Abs(rotor[axis])) / 2);
    }

    private bool CanHover(ControlAuthority authority, ReadOnlySpan<double> lifts) =>
        authority.At(lifts, [RotorCutSets.ToSteer * Load * lifts.Length, 0, 0, 0]) > 0;

    private Span<double> Fill(Span<double> lifts)
    {
        for (var rotor = 0; rotor < lifts.Length; rotor++)
        {
            lifts[rotor] = lift.Rotors[rotor].Effectiveness;
        }

        return lifts;
    }
}
