namespace ReliabOnboard.Ground.Messages;

// What the page is given; Page/types.js describes the same. A view is a copy, so it can be written out with no lock held.

/// <param name="BrokerTrouble">Why the station is not subscribed; null while it is.</param>
/// <param name="Vehicles">The worst first.</param>
internal sealed record FleetView(string? BrokerTrouble, long RefusedMessages, VehicleSummary[] Vehicles, VehicleView? Chosen)
{
    /// <summary>Why the page may be empty although the station is subscribed.</summary>
    public string? Hint { get; init; }

    /// <summary>The address of map tiles; null for none.</summary>
    public string? Tiles { get; init; }
}

/// <param name="AgeS">Of the last risk that came live; null if none has.</param>
internal sealed record VehicleSummary(string Id, Verdict Verdict, double? AgeS);

internal sealed record VehicleView(
    VehicleSummary Summary,
    StateMessage? State,
    RiskMessage? Risk,
    Dictionary<string, RiskPoint[]> History,
    TimelineEntry[] Timeline,
    Spot[] Track,
    long Duplicates,
    long Missing);

/// <param name="AfterGap">Nothing was heard between the point before and this one.</param>
internal readonly record struct RiskPoint(double T, double P, bool AfterGap);

/// <param name="Missing">How many events just before this one never came.</param>
/// <param name="Restarted">The aircraft's service restarted before this one.</param>
/// <param name="HeardAt">By the station's clock.</param>
internal sealed record TimelineEntry(EventMessage Event, long Missing, bool Restarted, DateTimeOffset HeardAt);

/// <summary>In rising order of urgency.</summary>
internal enum Urgency { Offline, Ground, Go, NoGo, Caution, NoContact, Return, Stop, Land }

/// <param name="Reason">In the names of components and hazards.</param>
/// <param name="Cause">The same in a pilot's words; null where the reason will do.</param>
internal sealed record Verdict(Urgency Urgency, string Headline, string Reason, string? Cause = null);
