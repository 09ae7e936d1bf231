using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Mavlink.Parameters;
using ReliabOnboard.Mavlink.Settings;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Mavlink.Translation;

/// <summary>PX4 sends each magnetometer as its driver gives it, neither turned into the body's axes nor calibrated.</summary>
internal sealed class Px4Magnetometers(ParameterTable parameters)
{
    private const double MicroTeslaPerGauss = 100;

    private readonly Px4Calibration?[] _calibrations = new Px4Calibration?[Px4Calibration.Slots];
    private int _version = -1;

    /// <summary>
    /// Null until the parameters are in. Without any, only the first unit is passed on: two that may be mounted differently
    /// cannot be compared.
    /// </summary>
    public Vec3? Calibrate(int unit, Vec3 rawMicroTesla)
    {
        if (parameters.IsSettled && _version != parameters.Version)
        {
            _version = parameters.Version;
            for (var slot = 0; slot < _calibrations.Length; slot++)
            {
                var isKnown = slot == 0 || parameters[Px4Settings.PriorityOf(ComponentKind.Mag, slot)] is not null;
                _calibrations[slot] = isKnown ? new Px4Calibration(parameters.Values, ComponentKind.Mag, slot) : null;
            }
        }

        // Zeros stand for a unit that is absent or dead.
        return _calibrations[unit] is not { } calibration ? null
            : rawMicroTesla == Vec3.Zero ? Vec3.Zero
            : calibration.Apply(rawMicroTesla / MicroTeslaPerGauss) * MicroTeslaPerGauss;
    }
}
