using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Simulation.Flight;
using ReliabOnboard.Simulation.Noise;

namespace ReliabOnboard.Simulation.Sensors;

/// <summary>A calibrated compass, with what calibration leaves behind and the field of the motor currents.</summary>
internal sealed class Magnetometer(Site site, Dice dice)
{
    private const double NoiseUt = 0.25;

    private readonly Triad _triad = new(dice, offset: 3.4, scale: 0.04, alignmentRad: 0.03, resolution: 0.1);
    private readonly Vec3 _fullThrottleUt = dice.Tolerance3(4.5);
    private readonly Repeater<Vec3> _repeater = new(dice);

    public Vec3 Read(in FlightState now)
    {
        var errorUt = _fullThrottleUt * now.Throttle + dice.Normal3(NoiseUt);
        return _repeater.Next(_triad.Read(now.Attitude.Inverse.Rotate(site.FieldUt), errorUt));
    }
}
