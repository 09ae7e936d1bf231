using ReliabOnboard.Devices.Calibration;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Devices.Acquisition;

/// <summary>Turns a chip's measurements into the monitor's samples: calibrated, and in body axes.</summary>
internal sealed class SampleMaker(IReadOnlyDictionary<ComponentId, Correction> corrections, Action<Sample> deliver)
{
    /// <summary>At sea level, which makes the speed an indicated airspeed, as autopilots report it.</summary>
    public const double AirKgPerM3 = 1.225;

    public void Accept(double timeS, DeviceSetup device, in Measurement measurement)
    {
        foreach (var kind in device.Chip.Kinds)
        {
            var id = new ComponentId(kind, device.Unit);
            deliver(kind switch
            {
                ComponentKind.Baro => Sample.Baro(timeS, id.Index, measurement.PressurePa, measurement.TemperatureC),
                ComponentKind.Battery => Sample.Battery(timeS, id.Index, measurement.VoltageV, measurement.CurrentA, double.NaN),

                // The tubes may be on either port.
                ComponentKind.Airspeed =>
                    Sample.Airspeed(timeS, id.Index, Math.Sqrt(2 * Math.Abs(Corrected(id, measurement).X) / AirKgPerM3)),
                _ => Sample.OfVector(timeS, id, device.ToBody(Corrected(id, measurement))),
            });
        }
    }

    private Vec3 Corrected(ComponentId id, in Measurement measurement)
    {
        var raw = Correction.SubjectOf(id.Kind, measurement);
        return corrections.TryGetValue(id, out var correction) ? correction.Apply(raw) : raw;
    }
}
