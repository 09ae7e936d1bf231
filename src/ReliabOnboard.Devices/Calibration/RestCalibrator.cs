using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Devices.Calibration;

/// <summary>For what should read zero at rest: the offset is the mean of a quiet spell.</summary>
internal sealed class RestCalibrator(string chip, double quiet, double largestOffset, string unit) : UnitCalibrator
{
    // Averages a gyro's noise to a hundredth of a degree a second.
    private const double RestS = 3;

    private readonly Windows _windows = new(RestS);

    // A hand shakes by more than 0.6 °/s, and no datasheet allows an offset beyond 30 °/s.
    public static RestCalibrator ForGyro(string chip) => new(chip, quiet: 0.01, largestOffset: 0.55, "rad/s");

    // An MPXV7002 may be 500 Pa off, and its noise is a few pascals.
    public static RestCalibrator ForPitot(string chip) => new(chip, quiet: 10, largestOffset: 600, "Pa");

    public override void Add(double timeS, Vec3 raw)
    {
        if (_windows.Add(timeS, raw) is not var (mean, scatter))
        {
            return;
        }

        if (scatter > quiet)
        {
            Lack = "it was not still";
        }
        else if (mean.Length > largestOffset)
        {
            Lack = $"it reads {mean.Length:G3} {unit} at rest, too much for a sound sensor";
        }
        else
        {
            Result = new Correction(chip, mean);
        }
    }
}
