using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Simulation.Baseline;

/// <summary>
/// Integrates each unit's distance from the mean of all, less an allowance. Past the limit, the worst of three or more has
/// failed; of two, a fault is known but not whose.
/// </summary>
internal sealed class ImuDisagreement(double allowance, double limit)
{
    // PX4 keeps 95 % of the difference at each sample, which is this time at 400 Hz.
    private const double SmoothingS = 0.05;

    // Anything longer is a pause in the log.
    private const double LongestStepS = 1.5;

    private double _lastS = double.NegativeInfinity;

    public List<Px4Unit> Units { get; } = [];

    /// <summary>
    /// Compares the units once each has a new value, so that a slowly logged one is not blamed for being stale.
    /// </summary>
    public void Step(double timeS)
    {
        var (sum, count) = (Vec3.Zero, 0);
        foreach (var unit in Units)
        {
            if (!unit.TimedOut)
            {
                if (!unit.IsFresh)
                {
                    return;
                }

                (sum, count) = (sum + unit.Value, count + 1);
            }
        }

        var dt = timeS - _lastS > LongestStepS ? 0 : timeS - _lastS;
        var (weight, worst) = (1 - Math.Exp(-dt / SmoothingS), 0.0);
        _lastS = timeS;
        foreach (var unit in Units)
        {
            unit.IsFresh = false;
            unit.Difference = unit.TimedOut ? Vec3.Zero : unit.Difference + (unit.Value - sum / count - unit.Difference) * weight;
            unit.Accumulated = Math.Max(0, unit.Accumulated + (unit.Difference.Length - allowance) * dt);
            worst = Math.Max(worst, unit.Accumulated);
        }

        foreach (var unit in Units)
        {
            unit.Agreement = worst <= limit ? HealthState.Healthy
                : count == 2 ? HealthState.Suspect
                : count > 2 && unit.Accumulated == worst ? HealthState.Failed
                : HealthState.Healthy;
        }
    }
}
