using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Checks;

/// <summary>
/// The evidence against one axis while it stands still. Its past says how much it used to change, and witnesses say whether the
/// aircraft has since calmed: its peers, or else its own other axes, or else the gyros.
/// </summary>
internal sealed class Standstill(Unit unit, int axis, Aircraft aircraft, PerComponent<AxisActivity[]> axesOf)
{
    // Below this, changes are the last digit flickering, and that stops by itself. On the ground it stops for minutes.
    private const double NoisyQuanta = 1.5;
    private const double NoisyQuantaOnGround = 4.5;
    private const double NoisyJitter = 0.1;

    // A witness that has calmed to this share of its shaking explains all that went before, if our steps could hide the rest.
    private const double CalmShare = 0.1;
    private const double CalmQuanta = 10;

    // In a faster stream a witness's smoothed agitation settles within the second, and two calm samples may be chance.
    private const double BriskPeriodS = 0.12;

    // One step up and back is a second difference of two.
    private const double FlickerQuanta = 2.5;

    // However rough it was, a unit is not expected to shake more than this many times as much as a witness does now.
    private const double RougherThanWitness = 2;

    // A coarse unit may hide a move of one or two quanta, but not this.
    private const double MovedQuanta = 4;

    private readonly SensorProfile _profile = unit.Kind.Profile!;
    private readonly List<Unit> _members = aircraft[unit.Id.Kind].Members;
    private readonly AxisActivity[] _axes = axesOf[unit.Id];
    private readonly (double Level, double Agitation)[] _peersAtStart = new (double, double)[ComponentId.MaxUnits];
    private readonly double[] _ownAgitationAtStart = new double[3];
    private double _formerChange;

    /// <summary>Minus the log of the chance that a working unit stands still so long by luck.</summary>
    public double Surprise { get; private set; }

    /// <summary>Those that work.</summary>
    public int Peers { get; private set; }

    /// <summary>How many samples in a row the unit has sent after its peers moved on.</summary>
    public int SamplesLeftBehind { get; private set; }

    private AxisActivity Own => _axes[axis];

    /// <summary>Call at each repeat.</summary>
    public void Note(StateVector last)
    {
        if (Own.Repeats == 1)
        {
            Begin();
        }

        var leastMove = Math.Max(_profile.LeastMove, double.IsFinite(Own.Quantum) ? MovedQuanta * Own.Quantum : 0);
        var (peers, moved, expected) = (0, 0, double.NaN);
        foreach (var peer in _members)
        {
            if (peer != unit && !last[peer].IsLost)
            {
                var (theirs, before) = (axesOf[peer.Id], _peersAtStart[peer.Id.Index]);
                peers++;
                moved += Math.Abs(peer.Level[axis] - before.Level) > leastMove ? 1 : 0;

                // The calmest peer shows how calm a working unit can be. But units that stop together may have one cause.
                expected = HasStopped(theirs, Own.Repeats) && HasStopped(_axes, Own.Repeats)
                    ? expected
                    : double.MinNumber(expected, ExpectedBy(theirs[axis], before.Agitation));
            }
        }

        Peers = peers;
        SamplesLeftBehind = moved >= Math.Clamp(peers, 1, 2) ? SamplesLeftBehind + 1 : 0;
        Weigh(double.IsNaN(expected) ? ExpectedWithoutPeers() : expected, byPeer: expected > 0);
    }

    private static bool HasStopped(AxisActivity[] axes, int repeats)
    {
        var hasStopped = true;
        foreach (var activity in axes)
        {
            hasStopped &= 2 * activity.Repeats >= repeats;
        }

        return hasStopped;
    }

    private static bool ReadsStill(List<Unit> units) =>
        units.TrueForAll(static member => member.Value.Length < member.Kind.Profile!.StillReading);

    private void Begin()
    {
        // A freeze is sudden. A reading that settles has lost its agitation before it stands still.
        (Surprise, SamplesLeftBehind, _formerChange) = (0, 0, Math.Min(Own.TypicalChange, Own.Agitation));
        Array.Fill(_peersAtStart, (double.NaN, double.NaN));
        foreach (var peer in _members)
        {
            _peersAtStart[peer.Id.Index] = (peer.Level[axis], axesOf[peer.Id][axis].Agitation);
        }

        for (var other = 0; other < _axes.Length; other++)
        {
            _ownAgitationAtStart[other] = _axes[other].Agitation;
        }
    }

    private void Weigh(double expectedChange, bool byPeer)
    {
        var airborne = aircraft.Flight.IsAirborne;
        var noisy = (airborne ? NoisyQuanta : NoisyQuantaOnGround) * Own.Quantum;
        var wasNoisy = _formerChange >= noisy && Own.Swing >= _profile.QuietestNoise && (byPeer || Own.Jitter >= NoisyJitter);

        // However calm it is, a chip has noise of its own, which shows if the steps are fine enough.
        var ownNoise = airborne && _profile.QuietestNoise >= noisy && !MayReadStill() ? _profile.QuietestNoise : 0;
        var hasCalmed = expectedChange < Math.Min(CalmShare * _formerChange, CalmQuanta * Own.Quantum);
        Surprise = wasNoisy && (!hasCalmed || ownNoise > 0)
            ? Surprise + Own.SurpriseAtRepeat(Math.Max(ownNoise, expectedChange))
            : 0;
    }

    // Our former change, less as far as the witness has calmed. One whose last digit flickers shows nothing that we must see.
    private double ExpectedBy(AxisActivity witness, double before)
    {
        var now = Math.Max(witness.PresentAgitation, unit.Timing.PeriodS < BriskPeriodS ? witness.Agitation : 0);
        var most = now > FlickerQuanta * witness.Quantum ? RougherThanWitness * now : Own.Quantum / 2;
        return Math.Min(_formerChange * double.MinNumber(1, now / before), most);
    }

    private double ExpectedWithoutPeers()
    {
        if (!aircraft.Flight.IsAirborne || MayReadStill() || IsAtRest())
        {
            return 0;
        }

        var expected = _formerChange;
        for (var other = 0; other < _axes.Length; other++)
        {
            var isWitness = _axes[other].ChangedAtS > Own.ChangedAtS;
            expected = isWitness ? Math.Min(expected, ExpectedBy(_axes[other], _ownAgitationAtStart[other])) : expected;
        }

        return expected;
    }

    // A lone gyro may freeze at a small rate, so its accelerometer must bear it out.
    private bool MayReadStill() => ReadsStill(_members) && (Peers > 0 || !unit.Kind.IsInertial);

    // An aircraft is down for seconds before its autopilot says so: nothing turns, and nothing shakes.
    private bool IsAtRest()
    {
        var (readsStill, shakes) = (false, false);
        foreach (var group in aircraft.Groups)
        {
            if (group.Kind.IsInertial)
            {
                readsStill |= ReadsStill(group.Members);
                shakes |= axesOf[group.Members[0].Id][^1].PresentAgitation > group.Kind.Profile!.LeastMove;
            }
        }

        return readsStill && !shakes;
    }
}
