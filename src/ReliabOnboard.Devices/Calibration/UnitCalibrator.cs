using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Devices.Calibration;

/// <summary>Watches one unit's raw readings until they give its correction.</summary>
internal abstract class UnitCalibrator
{
    public const string NoReadings = "it gives no readings; try 'reliab check'";

    /// <summary>Null until it is found.</summary>
    public Correction? Result { get; protected set; }

    /// <summary>What it still waits for, or what is wrong, in words for the user.</summary>
    public string Lack { get; protected set; } = NoReadings;

    public abstract void Add(double timeS, Vec3 raw);
}

/// <summary>The mean and the scatter of the readings in consecutive spans of time.</summary>
internal sealed class Windows(double lengthS)
{
    private double _startS = double.NaN;
    private int _count;
    private Vec3 _sum;
    private double _sumOfSquares;

    /// <returns>Null until a span is complete.</returns>
    public (Vec3 Mean, double Scatter)? Add(double timeS, Vec3 value)
    {
        _startS = _count == 0 ? timeS : _startS;
        (_count, _sum, _sumOfSquares) = (_count + 1, _sum + value, _sumOfSquares + value.LengthSquared);
        if (timeS - _startS < lengthS)
        {
            return null;
        }

        var mean = _sum / _count;
        var scatter = Math.Sqrt(Math.Max(0, _sumOfSquares / _count - mean.LengthSquared));
        (_count, _sum, _sumOfSquares) = (0, Vec3.Zero, 0);
        return (mean, scatter);
    }
}
