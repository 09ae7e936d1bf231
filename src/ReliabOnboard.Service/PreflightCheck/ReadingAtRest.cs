using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Service.PreflightCheck;

/// <summary>What a sensor of an aircraft that stands on the ground reads, and whether that can be right.</summary>
internal static class ReadingAtRest
{
    // Wide enough for any uncalibrated chip: these catch a wrong part or wire, and the monitor the finer faults.
    private const double GravityErrorMps2 = 2.5;
    private const double GyroBiasRadPerS = 0.55;
    private const double LeastPressurePa = 50_000;
    private const double MostPressurePa = 110_000;
    private const double LeastBatteryV = 3;

    // The earth's 22 to 67 µT, with a margin; and a stiff wind.
    private const double LeastFieldUt = 15;
    private const double MostFieldUt = 85;
    private const double MostAirspeedMps = 15;

    public static string Describe(in Sample sample) => sample.Source.Kind switch
    {
        ComponentKind.Accel => $"{Axes(sample.Vector)} m/s²",
        ComponentKind.Gyro => $"{Axes(sample.Vector * double.RadiansToDegrees(1))} °/s",
        ComponentKind.Mag => $"{Axes(sample.Vector)} µT",
        ComponentKind.Baro => $"{sample.PressurePa:F0} Pa, {sample.TemperatureC:F1} °C",
        ComponentKind.Battery => $"{sample.VoltageV:F2} V, {sample.CurrentA:F2} A",
        _ => $"{sample.AirspeedMps:F1} m/s",
    };

    /// <summary>Null for a reading that can be right.</summary>
    public static string? Doubt(in Sample sample, bool isCalibrated) => sample.Source.Kind switch
    {
        ComponentKind.Accel when Math.Abs(sample.Vector.Length - Atmosphere.GravityMps2) > GravityErrorMps2 =>
            "That is not gravity: keep the aircraft still, or replace the chip",
        ComponentKind.Gyro when sample.Vector.Length > GyroBiasRadPerS => "Keep the aircraft still, or replace the chip",
        ComponentKind.Mag when !sample.Vector.IsFinite
            || (isCalibrated && sample.Vector.Length is < LeastFieldUt or > MostFieldUt) =>
            "That is not the earth's field: move away from steel and magnets, or calibrate again",
        ComponentKind.Baro when sample.PressurePa is < LeastPressurePa or > MostPressurePa =>
            "No airfield has that: replace the chip",
        ComponentKind.Battery when sample.VoltageV < LeastBatteryV => "Connect the battery, and its ground to the Pi's",
        ComponentKind.Airspeed when isCalibrated && sample.AirspeedMps > MostAirspeedMps =>
            "Check the sensor's supply and 'input', or calibrate again",
        _ => null,
    };

    private static string Axes(Vec3 value) => $"forward {value.X:F1}, right {value.Y:F1}, down {value.Z:F1}";
}
