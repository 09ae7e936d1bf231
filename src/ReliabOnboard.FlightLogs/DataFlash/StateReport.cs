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
        "RCI2" when record["Flags"] is >= 0 and var flags =>
            new(LinkUp: ((int)flags & (HasValidInputFlag | InFailsafeFlag)) == HasValidInputFlag, IsChange: false),
        "MSG" => new(LinkUp: LinkFrom(record.Text("Message"))),
        _ => default,
    };

    private static bool? AsFlag(double value) => double.IsNaN(value) ? null : value != 0;

    // Plane and Rover put their radio failsafe only into words.
    private static bool? LinkFrom(string message) => message.ToUpperInvariant() switch
    {
        "THROTTLE FAILSAFE ON" or "RADIO FAILSAFE" => false,
        "THROTTLE FAILSAFE OFF" or "RADIO FAILSAFE CLEARED" => true,
        _ => null,
    };
}
