using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Reports.Debriefs;

/// <summary>The way over the ground by the first receiver with a fix, in metres from that fix, in bounded memory.</summary>
internal sealed class GroundTrack
{
    private const int MostPoints = 3000;

    private List<(double TimeS, Vec3 NedM)> _points = [];
    private (ComponentId Receiver, GeoPoint Origin)? _start;
    private double _intervalS = 0.2;

    public IReadOnlyList<(double TimeS, Vec3 NedM)> Points => _points;

    /// <summary>Null without a fix.</summary>
    public GeoPoint? Last { get; private set; }

    public void Hear(in Sample sample)
    {
        if (sample.Source.Kind != ComponentKind.Gnss || sample.GnssReading is not { HasFix: true, Point: var point })
        {
            return;
        }

        var (receiver, origin) = _start ?? (sample.Source, point);
        var nedM = origin.OffsetTo(point);
        if (receiver != sample.Source || !double.IsFinite(nedM.X + nedM.Y))
        {
            return;
        }

        (_start, Last) = ((receiver, origin), point);
        if (_points is not [.., var newest] || sample.TimeS - newest.TimeS >= _intervalS)
        {
            _points.Add((sample.TimeS, nedM));
        }

        if (_points.Count > MostPoints)
        {
            (_points, _intervalS) = ([.. _points.Where((_, index) => index % 2 == 0)], 2 * _intervalS);
        }
    }
}
