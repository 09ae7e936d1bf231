using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Devices.Calibration;

/// <summary>An accelerometer at rest reads 1 g whichever way it lies, so its offset is the centre of its readings.</summary>
internal sealed class GravityCalibrator(string chip) : UnitCalibrator
{
    private const int Sides = 6;
    private const double RestS = 1;

    // A steady hand keeps within this; a turn of 5° in the second does not.
    private const double QuietMps2 = 0.2;

    // Readings closer than this are the same side. It asks for no axis, since the chip may be mounted at any angle.
    private const double SidesApartMps2 = Atmosphere.GravityMps2;

    // Datasheets allow 3 % of scale, so more is a wrong range or a bad chip.
    private const double LargestScaleError = 0.06;

    private readonly Windows _windows = new(RestS);
    private readonly List<Vec3> _sides = [];

    public override void Add(double timeS, Vec3 raw)
    {
        if (_windows.Add(timeS, raw) is not var (mean, scatter))
        {
            return;
        }

        if (scatter <= QuietMps2 && _sides.TrueForAll(side => (side - mean).Length > SidesApartMps2))
        {
            _sides.Add(mean);
        }

        if (_sides.Count < Sides)
        {
            Lack = $"rested on {_sides.Count} of {Sides} sides";
            return;
        }

        var centre = Fits.SphereCentre(_sides);
        var worst = _sides.Select(side => (side - centre).Length).MaxBy(size => Math.Abs(size - Atmosphere.GravityMps2));
        if (Math.Abs(worst / Atmosphere.GravityMps2 - 1) <= LargestScaleError)
        {
            Result = new Correction(chip, centre);
        }
        else
        {
            Lack = $"it reads gravity as {worst:F1} m/s², too far off for a sound sensor";
        }
    }
}
