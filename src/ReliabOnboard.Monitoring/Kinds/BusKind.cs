namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>An I²C bus of this computer's. It says whether any chip on it has delivered.</summary>
internal static class BusKind
{
    public static KindDescription Description { get; } = new(Shape.Flag, "", "up")
    {
        Noun = ("sensor bus", "sensor buses"),
        Checks = Check.Answers,
        IsCarrier = true,
    };
}
