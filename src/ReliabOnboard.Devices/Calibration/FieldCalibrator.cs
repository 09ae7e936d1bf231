using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Devices.Calibration;

/// <summary>
/// Hard iron shifts the sphere that a turning magnetometer traces, and soft iron squeezes it. The correction undoes both.
/// </summary>
internal sealed class FieldCalibrator(string chip) : UnitCalibrator
{
    // Keeping only readings this far apart stops a long rest from outweighing the rest.
    private const double SpacingUt = 4;
    private const int MostPoints = 5000;
    private const int PointsPerFit = 20;
    private const int LeastPoints = 60;

    // The four quarters of each face of a cube.
    private const int Directions = 24;
    private const int EnoughDirections = 20;

    // The earth's field is 22 to 67 µT; the rest is room for a chip's scale error.
    private const double WeakestUt = 18;
    private const double StrongestUt = 80;

    // Noise alone leaves about 2 %.
    private const double LargestMisfit = 0.05;

    private readonly List<Vec3> _points = [];

    public override void Add(double timeS, Vec3 raw)
    {
        if (!raw.IsFinite || _points.Count == MostPoints || _points.Exists(point => (point - raw).Length < SpacingUt))
        {
            return;
        }

        _points.Add(raw);
        if (_points.Count < LeastPoints)
        {
            Lack = "it has hardly been turned";
        }
        else if (_points.Count % PointsPerFit == 0)
        {
            Fit();
        }
    }

    private void Fit()
    {
        if (Fits.Ellipsoid(_points) is not var (centre, rows))
        {
            Lack = "it has not been turned about every axis";
            return;
        }

        var correction = new Correction(chip, centre, rows);
        var fields = _points.ConvertAll(correction.Apply);
        var strengthUt = fields.Average(field => field.Length);
        var misfit = Math.Sqrt(fields.Average(field => Math.Pow(field.Length / strengthUt - 1, 2)));
        var directions = fields.Select(Direction).Distinct().Count();
        var lack = directions < EnoughDirections ? $"it has pointed in {directions} of {Directions} directions"
            : misfit > LargestMisfit ? "the field changes as it turns; move away from steel, magnets and currents"
            : strengthUt is < WeakestUt or > StrongestUt ? $"a field of {strengthUt:F0} µT is not the earth's"
            : null;
        (Lack, Result) = (lack ?? Lack, lack is null ? correction : null);
    }

    private static (int, bool, bool, bool) Direction(Vec3 field) =>
        (Enumerable.Range(0, 3).MaxBy(axis => Math.Abs(field[axis])), field.X > 0, field.Y > 0, field.Z > 0);
}
