using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Calibration;

/// <summary>Calibrates all units of some kinds at once. Each bus may feed it from a thread of its own.</summary>
internal sealed class CalibrationSession(IEnumerable<DeviceSetup> devices, IReadOnlyCollection<ComponentKind> kinds)
{
    private readonly Lock _gate = new();
    private readonly Dictionary<ComponentId, UnitCalibrator> _units = devices
        .SelectMany(
            device => device.Units.Where(id => kinds.Contains(id.Kind)).Select(id => (id, For(id.Kind, device.Chip.Name))))
        .ToDictionary();

    public void Accept(double timeS, DeviceSetup device, in Measurement measurement)
    {
        lock (_gate)
        {
            foreach (var id in device.Units)
            {
                if (_units.GetValueOrDefault(id) is { Result: null } unit)
                {
                    unit.Add(timeS, Correction.SubjectOf(id.Kind, measurement));
                }
            }
        }
    }

    /// <summary>Each unit's correction, or else what it lacks.</summary>
    public List<(ComponentId Id, Correction? Result, string Lack)> Progress()
    {
        lock (_gate)
        {
            return [.. _units.OrderBy(unit => unit.Key).Select(unit => (unit.Key, unit.Value.Result, unit.Value.Lack))];
        }
    }

    private static UnitCalibrator For(ComponentKind kind, string chip) => kind switch
    {
        ComponentKind.Gyro => RestCalibrator.ForGyro(chip),
        ComponentKind.Accel => new GravityCalibrator(chip),
        ComponentKind.Mag => new FieldCalibrator(chip),
        _ => RestCalibrator.ForPitot(chip),
    };
}
