using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Faults;

namespace ReliabOnboard.Simulation.Campaigns;

/// <summary>One fault in one flight, watched until <paramref name="EndS"/>.</summary>
internal sealed record Trial(Survey Survey, FaultCase Case, Fault Fault, double EndS)
{
    public TrialResult Run(IEnumerable<Sample> flight)
    {
        var faulted = new FaultInjector([Fault]).Apply(flight).TakeWhile(sample => sample.TimeS <= EndS);
        var (ours, px4) = Findings.Of(faulted, Survey.Source.Controls, Survey.Options.Monitor);
        return new TrialResult(
            Survey.Source.Name, Case, Fault, Outcome.Of(Fault, ours, Survey.Ours), Outcome.Of(Fault, px4, Survey.Px4));
    }
}

internal sealed record TrialResult(string Flight, FaultCase Case, Fault Fault, Outcome Ours, Outcome Px4);

/// <summary>What one detector made of a fault. A delay is null if the unit never reached that state.</summary>
/// <param name="SuspectAfterS">Until the unit was suspect or failed.</param>
/// <param name="Wrong">Another component was failed, which is not failed in the flight without the fault.</param>
internal readonly record struct Outcome(double? FailedAfterS, double? SuspectAfterS, HealthEvent? Wrong)
{
    public static Outcome Of(Fault fault, Findings faulted, Findings unfaulted)
    {
        var since = faulted.Health.FindAll(health => health.TimeS >= fault.StartS);
        var own = since.FindAll(health => health.Component == fault.Target);
        return new Outcome(
            own.Find(health => health.State == HealthState.Failed)?.TimeS - fault.StartS,
            own.Find(health => health.State is HealthState.Failed or HealthState.Suspect)?.TimeS - fault.StartS,
            since.Find(health => health.Component != fault.Target && health.State == HealthState.Failed
                && !unfaulted.EverFailed(health.Component)));
    }
}
