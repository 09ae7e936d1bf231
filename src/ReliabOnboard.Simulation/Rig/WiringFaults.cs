using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Simulation.Faults;

namespace ReliabOnboard.Simulation.Rig;

/// <summary>Switches the faults of buses and chips on and off as their times come.</summary>
internal sealed class WiringFaults(
    IEnumerable<Fault> faults, Dictionary<ComponentId, EmulatedBus> buses, Dictionary<ComponentId, ChipSocket> sockets)
{
    private readonly Queue<(double TimeS, Fault Fault)> _edges =
        new(faults.SelectMany(fault => new[] { (TimeS: fault.StartS, fault), (TimeS: fault.EndS, fault) })
            .OrderBy(edge => edge.TimeS));

    private readonly List<Fault> _present = [];

    public void Apply(double nowS)
    {
        while (_edges.TryPeek(out var edge) && edge.TimeS <= nowS)
        {
            var (timeS, fault) = _edges.Dequeue();
            if (timeS == fault.StartS)
            {
                _present.Add(fault);
            }
            else
            {
                _present.Remove(fault);
            }

            Update(fault.Target);
        }
    }

    // Faults may overlap, so the state follows from all that are present.
    private void Update(ComponentId target)
    {
        if (buses.TryGetValue(target, out var bus))
        {
            bus.IsHung = _present.Exists(fault => fault.Target == target && fault.Kind == FaultKind.Hung);
            bus.ErrorShare = _present.Where(fault => fault.Target == target).Sum(fault => fault.Size);
        }
        else
        {
            var socket = sockets[target];
            socket.IsUnplugged = _present.Exists(fault => fault.Kind == FaultKind.Unplugged && sockets[fault.Target] == socket);
            socket.Chip.Reset();
        }
    }
}
