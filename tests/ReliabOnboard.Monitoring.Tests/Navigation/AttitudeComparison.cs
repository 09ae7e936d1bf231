using MathNet.Numerics.Statistics;
using ReliabOnboard.FlightLogs;
using ReliabOnboard.FlightLogs.Tests.SharedLogs;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Navigation;

namespace ReliabOnboard.Monitoring.Tests.Navigation;

/// <summary>The filter's attitude against the one that the autopilot logged, while airborne, in degrees.</summary>
internal sealed class AttitudeComparison
{
    // The two are compared only where the autopilot logged an attitude close to an IMU sample.
    private const double LongestSkewS = 0.025;

    public AttitudeComparison(string path, NavigationOptions? options = null)
    {
        using var log = FlightLog.Open(path, _ => { });
        var logged = new Queue<LoggedAttitude>(LoggedAttitude.ReadAll(path));
        var (feed, airborne) = (new FilterFeed(options), false);
        foreach (var sample in log.ReadSamples())
        {
            airborne = sample.Source.Kind == ComponentKind.Vehicle ? sample.Airborne ?? airborne : airborne;
            var previousS = feed.Filter.TimeS;
            var result = feed.Accept(sample);
            if (airborne && result.Status != UpdateStatus.Skipped)
            {
                Updates.Add((sample.Source.Kind, result));
            }

            var nowS = feed.Filter.TimeS;
            while (nowS > previousS && logged.TryPeek(out var theirs) && theirs.TimeS <= nowS
                + Math.Min(LongestSkewS, (nowS - previousS) / 2))
            {
                logged.Dequeue();
                if (airborne && feed.Filter.IsAligned && nowS - theirs.TimeS <= LongestSkewS)
                {
                    var ours = feed.Filter.Solution.Attitude;
                    TiltDeg.Add(double.RadiansToDegrees(
                        ours.TiltFromRad(Rotation.FromEuler(theirs.RollRad, theirs.PitchRad, theirs.YawRad))));
                    HeadingDeg.Add(double.RadiansToDegrees(Math.Abs(Rotation.Wrap(ours.YawRad - theirs.YawRad))));
                }
            }
        }
    }

    public List<double> TiltDeg { get; } = [];

    public List<double> HeadingDeg { get; } = [];

    public List<(ComponentKind Kind, UpdateResult Result)> Updates { get; } = [];

    public double GatedShare =>
        (double)Updates.Count(update => update.Result.Status is UpdateStatus.Gated or UpdateStatus.Recovered) / Updates.Count;

    public override string ToString() =>
        $"tilt {TiltDeg.Median():0.0} / {TiltDeg.Percentile(95):0.0}, "
        + $"heading {HeadingDeg.Median():0.0} / {HeadingDeg.Percentile(95):0.0}, gated {GatedShare * 100:0.0} %";
}
