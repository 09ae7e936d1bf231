using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Checks;

/// <summary>The stage that asks of each unit whether its own samples can be those of a working one.</summary>
internal sealed class CheckPanel(Aircraft aircraft, CheckOptions options)
{
    private readonly PerComponent<UnitChecks> _checks = new();
    private readonly PerComponent<AxisActivity[]> _axes = new();
    private readonly PerComponent<Finding> _findings = new();

    public UnitChecks this[Unit unit] => _checks[unit.Id];

    public void Enrol(Unit unit)
    {
        _axes[unit.Id] = [.. Enumerable.Range(0, unit.Kind.Shape == Shape.Vector ? 3 : 1).Select(_ => new AxisActivity())];
        _checks[unit.Id] = new UnitChecks(unit, aircraft, _axes, options);
    }

    public PerComponent<Finding> Examine(double nowS, StateVector last)
    {
        foreach (var group in aircraft.Groups)
        {
            foreach (var unit in group.Members)
            {
                _findings[unit.Id] = this[unit].Examine(nowS, last);
            }
        }

        return _findings;
    }
}
