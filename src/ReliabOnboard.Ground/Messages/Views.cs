namespace ReliabOnboard.Ground.Messages;

// What the page is given; Page/types.js describes the same. A view is a copy, so it can be written out with no lock held.

/// <param name="BrokerTrouble">Why the station is not subscribed; null while it is.</param>
/// <param name="Vehicles">The worst first.</param>
internal sealed record FleetView(string? BrokerTrouble, long RefusedMessages, VehicleSummary[] Vehicles, VehicleView? Chosen);

/// <param name="AgeS">Of the last risk that came live; null if none has.</param>
internal sealed record VehicleSummary(string Id, Verdict Verdict, double? AgeS);

internal sealed record VehicleView(
    VehicleSummary Summary,
    StateMessage? State,
    RiskMessage? Risk,
    Dictionary<string, RiskPoint[]> History,
    TimelineEntry[] Timeline,
    long Duplicates,
    long Missing);

/// <param name="AfterGap">Nothing was heard between the point before and this one.</param>
internal readonly record struct RiskPoint(double T, double P, bool AfterGap);

/// <param name="Missing">How many events just before this one never came.</param>
/// <param name="Restarted">The aircraft's service restarted before this one.</param>
internal sealed record TimelineEntry(EventMessage Event, long Missing, bool Restarted);

/// <summary>In rising order of urgency.</summary>
internal enum Urgency { Offline, Ground, Go, NoGo, Caution, NoContact, Return, Stop, Land }

internal sealed record Verdict(Urgency Urgency, string Headline, string Reason);
