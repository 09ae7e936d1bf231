using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Monitoring.Samples;

/// <summary>The last channels of a sensor, which say how far to trust the others. Many sources leave them out.</summary>
internal static class SelfReports
{
    private static readonly HashSet<string> Names = ["hacc", "vacc", "sacc", "hdop", "jamming", "spoofing"];

    private static readonly int[] FirstOfKind =
        [.. ComponentKinds.All.Select(kind => kind.Description.Channels.TakeWhile(name => !Names.Contains(name)).Count())];

    /// <summary>How many channels come before them.</summary>
    public static int FirstChannel(ComponentKind kind) => FirstOfKind[(int)kind];

    /// <summary>Whether this is one of them, and the sample leaves it out.</summary>
    public static bool IsLeftOut(in Sample sample, int channel) =>
        channel >= FirstChannel(sample.Source.Kind) && double.IsNaN(sample[channel]);
}
