namespace ReliabOnboard.Monitoring.Geometry;

/// <summary>The International Standard Atmosphere, up to 11 km.</summary>
internal static class Atmosphere
{
    public const double GravityMps2 = 9.80665;
    public const double SeaLevelPa = 101_325;

    private const double ScaleHeightM = 288.15 / 0.0065;
    private const double Exponent = 5.255_88;

    public static double PressureAltitudeM(double pressurePa) =>
        ScaleHeightM * (1 - Math.Pow(pressurePa / SeaLevelPa, 1 / Exponent));

    public static double PressurePa(double altitudeM) => SeaLevelPa * Math.Pow(1 - altitudeM / ScaleHeightM, Exponent);
}
