using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;

namespace ReliabOnboard.Mavlink.Modes;

/// <summary>Puts what a link or a log says of the autopilot into the policy's terms. Whoever reads them sets the facts.</summary>
internal sealed class ModeTracker
{
    // A wing is clear of the ground by then. TAKEOFF mode goes on to circle for as long as it is left.
    private const double ClimbedOutM = 30;

    public Dialect Dialect { get; set; } = Dialect.Unknown;

    /// <summary>Null until it has been told.</summary>
    public uint? Mode { get; set; }

    public bool InFailsafe { get; set; }

    public bool IsTakingOff { get; set; }

    /// <summary>Return or land where it is on its way in though the mode does not show it; otherwise notify.</summary>
    public FallbackAction Approach { get; set; }

    public bool CannotLand { get; set; }

    public VtolState Vtol { get; set; }

    public double? HeightM { get; set; }

    public double? HeadingDeg { get; set; }

    public EstimatorFlags? Estimator { get; set; }

    public bool DistrustsBaro { get; set; }

    public Sticks Sticks { get; } = new();

    /// <summary>Null while the mode is not known.</summary>
    public AutopilotReport? Report(double nowS)
    {
        if (Mode is not { } number)
        {
            return null;
        }

        var mode = Dialect.ModeOf(number);
        var lift = mode.Lift != Lift.Unknown ? mode.Lift : Vtol switch
        {
            VtolState.Rotors or VtolState.ToRotors => Lift.Rotors,
            VtolState.Wing or VtolState.ToWing => Lift.Wing,
            _ => Dialect.Lift,
        };

        // A wing has a relative position for as long as it has an airspeed.
        var position = EstimatorFlags.AbsolutePosition | (lift == Lift.Wing ? 0 : EstimatorFlags.RelativePosition);
        var isAutomatic = mode.Control == Control.Automatic;
        var doing = isAutomatic && Approach > mode.Doing ? Approach : mode.Doing;
        var isClimbingOut = IsTakingOff || (mode.IsTakeOff && !(HeightM > ClimbedOutM));
        return new AutopilotReport(nowS, mode.Name, doing, InFailsafe, HeightM)
        {
            Control = Dialect == Dialect.Unknown ? Control.Unknown : mode.Control,
            SticksMove = Sticks.AreMoving(nowS),
            Lift = lift,
            IsVtol = Vtol != VtolState.None || Dialect == ArduPilot.QuadPlane,
            IsTakingOff = isAutomatic && (isClimbingOut || Vtol == VtolState.ToWing),
            CannotLand = CannotLand,
            HeadingDeg = HeadingDeg,
            HasPosition = Estimator is { } flags ? (flags & position) != 0 : null,
            HasHeight = Estimator?.HasFlag(EstimatorFlags.Height),
            DistrustsBaro = DistrustsBaro,
        };
    }
}
