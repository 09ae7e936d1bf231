using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Computing;

/// <summary>
/// Lanes that are separate computers. We cannot see their input, so a lane owes output while another gives some.
/// </summary>
internal sealed class ExternalLanes
{
    private readonly StreamTiming _anyLane = new();
    private readonly Sample?[] _latest = new Sample?[LaneVote.LaneCount];

    public void Accept(in Sample sample)
    {
        if (sample.Source.Index < LaneVote.LaneCount && sample.Vector.IsFinite)
        {
            if (sample.TimeS != _anyLane.LastS)
            {
                _anyLane.Note(sample.TimeS);
            }

            _latest[sample.Source.Index] = sample;
        }
    }

    public LaneReport Report(int lane) => new(
        _anyLane.FlowingSinceS, _anyLane.LastS, _latest[lane]?.TimeS ?? double.NegativeInfinity,
        _latest[lane] is { } angles ? Rotation.FromEuler(angles[0], angles[1], angles[2]) : null, Vec3.Zero);
}
