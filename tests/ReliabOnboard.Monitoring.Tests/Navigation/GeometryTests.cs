using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Monitoring.Tests.Navigation;

public sealed class GeometryTests
{
    // Rows of the International Standard Atmosphere, by geopotential altitude.
    [Theory]
    [InlineData(0, 101_325)]
    [InlineData(1000, 89_874.6)]
    [InlineData(11_000, 22_632.1)]
    public void Pressure_follows_the_standard_atmosphere(double altitudeM, double pressurePa)
    {
        Assert.Equal(pressurePa, Atmosphere.PressurePa(altitudeM), 0.2);
        Assert.Equal(altitudeM, Atmosphere.PressureAltitudeM(pressurePa), 0.05);
    }

    // The published lengths of a degree on WGS 84, to the metre.
    [Theory]
    [InlineData(0, 110_574, 111_319)]
    [InlineData(45, 111_132, 78_847)]
    [InlineData(-60, 111_412, 55_800)]
    public void A_degree_has_its_published_length_even_across_the_date_line(double latitudeDeg, double northM, double eastM)
    {
        var (here, there) = (new GeoPoint(latitudeDeg, 179.9995, 10), new GeoPoint(latitudeDeg + 0.001, -179.9995, 30));

        var offset = here.OffsetTo(there);

        Assert.InRange((offset - new Vec3(northM / 1000, eastM / 1000, -20)).Length, 0, 0.001);
        Assert.Equal(there.LongitudeDeg, here.Moved(offset).LongitudeDeg, 1e-9);
    }

    [Fact]
    public void A_rotation_can_be_printed() => Assert.Equal("(1, 0, 0, 0)", Rotation.Identity.ToString());

    [Fact]
    public void Euler_angles_are_yaw_then_pitch_then_roll()
    {
        var attitude = Rotation.FromEuler(0.4, Math.PI / 6, Math.PI / 2);

        Assert.InRange((attitude.Rotate(new Vec3(1, 0, 0)) - new Vec3(0, Math.Sqrt(3) / 2, -0.5)).Length, 0, 1e-12);
        Assert.Equal(Math.Sin(0.4) * Math.Sqrt(3) / 2, attitude.Rotate(new Vec3(0, 1, 0)).Z, 1e-12);
        Assert.Equal(Math.PI / 2, attitude.YawRad, 1e-12);
        Assert.Equal(0.4, Rotation.FromEuler(0.4, 0, 1).TiltFromRad(Rotation.Identity), 1e-12);
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(0.03)]
    [InlineData(3)]
    public void A_turn_is_exact_whether_small_or_large(double angleRad)
    {
        var turn = Rotation.About(new Vec3(0, 0, angleRad));

        Assert.InRange((turn.Rotate(new Vec3(1, 0, 0)) - new Vec3(Math.Cos(angleRad), Math.Sin(angleRad), 0)).Length, 0, 1e-12);
        Assert.Equal(angleRad, turn.ToVector().Z, 1e-12);
    }
}
