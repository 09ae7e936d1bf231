using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Policy;

/// <summary>The facts that decide whether an action is safe now.</summary>
internal sealed class Situation(StateVector vector, FlightState flight)
{
    // A heartbeat that is a whole beat late.
    private const double BlindAfterS = 2;

    // A falling aircraft loses tens of metres in this time.
    private const double HeightKeepsS = 1;

    private readonly bool[] _hasFix = new bool[ComponentId.MaxUnits];

    public bool IsAirborne => flight.IsAirborne;

    public bool IsDisarmed => flight.IsDisarmed;

    public AutopilotReport? LastReport { get; set; }

    public bool HasPosition => vector.HasWorking(ComponentKind.Gnss);

    /// <summary>False also between losing the fix and being failed for it, and while the last word of a fix is old.</summary>
    public bool HasFixNow => vector.Components.Exists(
        unit => unit.Id.Kind == ComponentKind.Gnss && _hasFix[unit.Id.Index] && !unit.IsWitness
            && unit.State is HealthState.Healthy or HealthState.Suspect);

    public void NoteFix(in Sample gnss) => _hasFix[gnss.Source.Index] = gnss.GnssReading.HasFix;

    /// <summary>Null while we cannot see what the autopilot is doing.</summary>
    public AutopilotReport? AutopilotAt(double nowS) => nowS - LastReport?.TimeS <= BlindAfterS ? LastReport : null;

    public double? HeightAt(double nowS) => nowS - LastReport?.TimeS <= HeightKeepsS ? LastReport?.HeightM : null;
}
