using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Monitoring.Samples;

/// <summary>The last channels of a sensor, which say how far to trust the others. Many sources leave them out.</summary>
internal static class SelfReports
{
    /// <summary>1 while the autopilot calls this unit, or one of its kind, unhealthy.</summary>
    private const string Flagged = "flagged";

    private static readonly HashSet<string> Names = ["hacc", "vacc", "sacc", "hdop", "jamming", "spoofing", Flagged];

    private static readonly int[] FirstOfKind =
        [.. ComponentKinds.All.Select(kind => kind.Description.Channels.TakeWhile(name => !Names.Contains(name)).Count())];

    private static readonly int[] FlagOfKind =
        [.. ComponentKinds.All.Select(kind => kind.Description.Channels.ToList().IndexOf(Flagged))];

    /// <summary>How many channels come before them.</summary>
    public static int FirstChannel(ComponentKind kind) => FirstOfKind[(int)kind];

    /// <summary>Only a complaint is kept, and only for a kind that has the channel.</summary>
    public static Sample WithFlag(this in Sample sample, bool isUnhealthy) =>
        isUnhealthy && FlagOfKind[(int)sample.Source.Kind] is >= 0 and var channel ? sample.WithChannel(channel, 1) : sample;

    /// <summary>The autopilot or the unit itself says that something is wrong. That alone fails nothing.</summary>
    public static bool IsFlagged(this in Sample sample) => sample.Source.Description.Shape == Shape.Position
        ? sample.GnssReading.ReportsInterference
        : FlagOfKind[(int)sample.Source.Kind] is >= 0 and var channel && sample[channel] == 1;

    /// <summary>Whether this is one of them, and the sample leaves it out.</summary>
    public static bool IsLeftOut(in Sample sample, int channel) =>
        channel >= FirstChannel(sample.Source.Kind) && double.IsNaN(sample[channel]);
}
