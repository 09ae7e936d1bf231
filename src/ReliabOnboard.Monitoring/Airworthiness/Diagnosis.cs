using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Monitoring.Airworthiness;

internal enum Trouble
{
    None,
    NoData,
    NoGeometry,
    NoMotors,
    Weak,
    WeakAndSlow,
    NoPull,
    NoHeadway,
    AtLimit,
    NotFollowing,
    Upset,
    Tumbling,
    Shaking,
    ShakingAndClipping,
    PackFading,
    PackShort,
}

/// <summary>What this stage makes of one component now. It holds no text, so that a step allocates nothing.</summary>
/// <param name="Amount">The size of the trouble, in the unit that <see cref="Reason"/> gives it.</param>
/// <param name="Chance">For a suspect: that it is as good as lost before the aircraft is down.</param>
internal readonly record struct Diagnosis(HealthState State, Trouble Trouble, double Amount = 0, double Chance = 0)
{
    public static Diagnosis Healthy => default;

    /// <summary>Short, because a pilot's status line holds 50 bytes.</summary>
    public string Reason => Trouble switch
    {
        Trouble.NoData => "no data",
        Trouble.NoGeometry => "frame not known: only its limit is watched",
        Trouble.NoMotors => "motors not known: only attitude is watched",
        Trouble.Weak => $"gives {Amount * 100:F0} % of its thrust",
        Trouble.WeakAndSlow => $"gives {Amount * 100:F0} % of its thrust; rpm low",
        Trouble.NoPull => $"{Amount:F0} m of energy lost at full throttle",
        Trouble.NoHeadway => $"no headway in {Amount:F0} s of full throttle",
        Trouble.AtLimit => $"{new ComponentId(ComponentKind.Motor, (int)Amount)} is at its limit",
        Trouble.NotFollowing => $"{Amount:F0} deg off its attitude, motors near limit",
        Trouble.Upset => $"upset: tilted {Amount:F0} deg unasked",
        Trouble.Tumbling => $"tumbling: tilted {Amount:F0} deg unasked",
        Trouble.Shaking => $"vibration of {Amount:F0} m/s²",
        Trouble.ShakingAndClipping => $"vibration of {Amount:F0} m/s², with clipping",
        Trouble.PackFading => $"voltage fading: about {Amount:F0} s of lift left",
        Trouble.PackShort => $"about {Amount:F0} s of charge left",
        _ => "no longer in doubt",
    };

    public static Diagnosis Suspect(Trouble trouble, double amount, double chance) =>
        new(HealthState.Suspect, trouble, amount, chance);

    public static Diagnosis Failed(Trouble trouble, double amount) => new(HealthState.Failed, trouble, amount);

    public static Diagnosis Unknown(Trouble trouble) => new(HealthState.Unknown, trouble);
}
