using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Navigation;
using ReliabOnboard.Monitoring.Voting;

namespace ReliabOnboard.Monitoring.Computing;

/// <summary>One Kalman filter, with a record of how long it has had input and how well it fits.</summary>
internal sealed class FilterRun
{
    // The filter cannot carry attitude across a much longer gap, so such input owes no output.
    private const double LongestInputGapS = 2;

    private double _lastInputS = double.NegativeInfinity;
    private double _lastOutputS = double.NegativeInfinity;
    private double _inputSinceS;
    private AidingFit _fit;

    public NavigationFilter Filter { get; } = new();

    public AidingFit Fit => _fit;

    /// <summary>Feeds the IMU sample, if it has the present time, and then the voted values that do.</summary>
    public void Feed(double nowS, (double TimeS, Vec3 Value) gyro, (double TimeS, Vec3 Value) accel, VotedValues voted)
    {
        if (gyro.TimeS == nowS && nowS - accel.TimeS < LongestInputGapS)
        {
            _inputSinceS = nowS - _lastInputS > LongestInputGapS ? nowS : _inputSinceS;
            _lastInputS = nowS;
            Filter.Predict(nowS, gyro.Value, accel.Value);
            _lastOutputS = Filter.IsAligned ? Filter.TimeS : _lastOutputS;
        }

        if (voted.Gnss.TimeS == nowS)
        {
            _fit.Gnss.Note(nowS, Filter.UpdateGnss(nowS, voted.Gnss.Fix));
        }

        if (voted.Baro.TimeS == nowS)
        {
            _fit.Baro.Note(nowS, Filter.UpdateBaro(nowS, voted.Baro.Value.X));
        }

        if (voted.Mag.TimeS == nowS)
        {
            _fit.Mag.Note(nowS, Filter.UpdateMag(nowS, voted.Mag.Value));
        }
    }

    public void FeedVoted(double nowS, VotedValues voted) =>
        Feed(nowS, (voted.Gyro.TimeS, voted.Gyro.Value), (voted.Accel.TimeS, voted.Accel.Value), voted);

    /// <summary>Starts again from another filter's state, or from nothing.</summary>
    public void Restart(FilterRun? donor)
    {
        _fit = default;
        if (donor is { Filter.IsAligned: true })
        {
            Filter.CopyFrom(donor.Filter);
            Filter.ForgetBiases();
        }
        else
        {
            Filter.Restart();
        }
    }

    public LaneReport Report()
    {
        var solution = Filter.Solution;
        return new LaneReport(
            _inputSinceS, _lastInputS, _lastOutputS, Filter.IsAligned ? solution.Attitude : null, solution.AttitudeSigmaRad);
    }
}
