namespace ReliabOnboard.FlightLogs.DataFlash;

/// <summary>What one record says about the aircraft's state; null where it says nothing.</summary>
/// <param name="IsChange">An event, which also tells that the opposite held before, and not a periodic status.</param>
internal readonly record struct StateReport(bool? Armed = null, bool? Airborne = null, bool? LinkUp = null, bool IsChange = true)
{
    private const double ArmedEvent = 10;
    private const double DisarmedEvent = 11;
    private const double LandCompleteEvent = 18;
    private const double NotLandedEvent = 28;
    private const double RadioFailsafeSubsystem = 5;
    private const int HasValidInputFlag = 1;
    private const int InFailsafeFlag = 2;

    /// <summary>The throttle is at zero.</summary>
    public bool? IsIdle { get; init; }

    public static StateReport Of(DataFlashRecords record) => record.Format.Name switch
    {
        "EV" => record["Id"] switch
        {
            ArmedEvent => new(Armed: true),
            DisarmedEvent => new(Armed: false),
            NotLandedEvent => new(Airborne: true),
            LandCompleteEvent => new(Airborne: false),
            _ => default,
        },
        "ARM" => new(Armed: AsFlag(record["ArmState"])),
        "STAT" => new(AsFlag(record["Armed"]), AsFlag(record["isFlying"]), IsChange: false),
        "ERR" when record["Subsys"] == RadioFailsafeSubsystem => new(LinkUp: !AsFlag(record["ECode"])),
        "RCI2" when record["Flags"] is >= 0 and var flags => new(LinkUp: LinkFrom((int)flags), IsChange: false),
        "CTUN" => new() { IsIdle = !AsFlag(double.MaxNumber(record["ThO"], record["ThrOut"])) },
        "MSG" => FromText(record.Text("Message").ToUpperInvariant()),
        _ => default,
    };

    private static bool? AsFlag(double value) => double.IsNaN(value) ? null : value != 0;

    // Valid input lapses at every lost frame, so only the failsafe says that the link is down.
    private static bool? LinkFrom(int flags) =>
        (flags & InFailsafeFlag) != 0 ? false : (flags & HasValidInputFlag) != 0 ? true : null;

    // Plane and Rover put their radio failsafe only into words. The banner tells a vehicle that climbs hills from one that flies.
    private static StateReport FromText(string message) => message switch
    {
        "THROTTLE FAILSAFE ON" or "RADIO FAILSAFE" => new(LinkUp: false),
        "THROTTLE FAILSAFE OFF" or "RADIO FAILSAFE CLEARED" => new(LinkUp: true),
        _ when message.Split(' ')[0] is "ARDUROVER" or "APM:ROVER" or "ARDUSUB" => new(Airborne: false, IsChange: false),
        _ => default,
    };
}
