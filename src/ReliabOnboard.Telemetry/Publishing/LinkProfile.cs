using ReliabOnboard.Monitoring.Events;

namespace ReliabOnboard.Telemetry.Publishing;

/// <summary>How much the link can carry.</summary>
/// <param name="BytesPerSecond">Both directions together, headers included.</param>
/// <param name="EventsPerRound">Sent together, before state and risk get their turn again.</param>
/// <param name="RiskIntervalS">Between risk messages while nothing changes.</param>
/// <param name="RisksKept">How many risks from either side of a change may wait.</param>
internal sealed record LinkProfile(
    double BytesPerSecond, int EventsPerRound, double RiskIntervalS, int RisksKept, TimeSpan ConnectPatience)
{
    public static LinkProfile Full { get; } = new(
        double.PositiveInfinity, EventsPerRound: 16, RiskIntervalS: 0, RisksKept: 16, TimeSpan.FromSeconds(4));

    /// <summary>
    /// A routine risk takes under half the budget, which leaves room for events. A TLS handshake needs seconds.
    /// </summary>
    public static LinkProfile Thin { get; } = new(
        BytesPerSecond: 1000, EventsPerRound: 4, RiskIntervalS: 2.5, RisksKept: 3, TimeSpan.FromSeconds(15));

    public bool IsMetered => double.IsFinite(BytesPerSecond);

    /// <summary>
    /// One on a metered link, so that a pause never delays noticing a stall. Otherwise more than a fault brings at once, and
    /// few enough that the present never queues behind much of a backlog.
    /// </summary>
    public int MostUnanswered => IsMetered ? 1 : 32;

    /// <summary>Cut sets make up most of a risk message, so a metered link carries the active ones only.</summary>
    public RiskEvent Trim(RiskEvent risk) => !IsMetered ? risk : risk with
    {
        Hazards =
            [.. risk.Hazards.Select(hazard => hazard with { CutSets = [.. hazard.CutSets.Where(cutSet => cutSet.Active)] })],
    };
}
