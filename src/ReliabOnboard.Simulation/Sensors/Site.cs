using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Simulation.Noise;

namespace ReliabOnboard.Simulation.Sensors;

/// <summary>Where the flight is, and the air and the magnetic field there.</summary>
internal sealed class Site
{
    private readonly double _weatherM;
    private readonly double _weatherMps;
    private readonly double _stretch;

    public Site(Dice dice)
    {
        Home = new GeoPoint(dice.Between(-55, 55), dice.Between(-180, 180), dice.Between(0, 1200));

        // A dipole: twice as strong at the poles as at the equator, where it is level.
        const double EquatorUt = 31;
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(Home.LatitudeDeg));
        FieldUt = Rotation.FromEuler(0, 0, dice.Tolerance(0.12)).Rotate(new Vec3(cos, 0, 2 * sin) * EquatorUt);
        (_weatherM, _weatherMps, _stretch) = (dice.Tolerance(60), dice.Tolerance(0.002), 1 + dice.Tolerance(0.03));
    }

    public GeoPoint Home { get; }

    /// <summary>North, east and down.</summary>
    public Vec3 FieldUt { get; }

    public double PressurePa(double timeS, double heightM) =>
        Atmosphere.PressurePa(Home.AltitudeM + _weatherM + _weatherMps * timeS + heightM * _stretch);
}
