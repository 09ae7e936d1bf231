using ReliabOnboard.Monitoring.Events;

namespace ReliabOnboard.Monitoring.Policy;

/// <summary>This flight's latches, and the one door through which orders and fallback events leave the policy.</summary>
internal sealed class Ledger(FallbackMode mode)
{
    public Decisions Decisions { get; } = new();

    public bool IsActive => mode == FallbackMode.Active;

    public FallbackAction Strongest { get; set; }

    public bool TakenOver { get; set; }

    public bool ParachuteOut { get; set; }

    public HashSet<string> Fired { get; private set; } = [];

    /// <param name="restored">Null for a new flight.</param>
    public void Reset(Latches? restored)
    {
        (Strongest, TakenOver, ParachuteOut, var fired) = restored ?? new Latches(FallbackAction.Notify, false, false, "");
        Fired = [.. fired.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    }

    public void Order(Order order)
    {
        if (IsActive)
        {
            Decisions.Orders.Enqueue(order);
        }
    }

    public void Announce(double nowS, FallbackAction action, FallbackStatus status, string reason, string? target = null) =>
        Decisions.Events.Enqueue(new FallbackEvent(nowS, action, status, reason, target)
        {
            Latches = new Latches(Strongest, TakenOver, ParachuteOut, string.Join(' ', Fired.Order(StringComparer.Ordinal))),
        });

    public void AnnounceBegun(double nowS, FallbackAction action, string reason, string? target = null) =>
        Announce(nowS, action, IsActive ? FallbackStatus.Sent : FallbackStatus.Advised, reason, target);

    /// <summary>Advice that the pilot has overtaken is no longer advice, so in advise mode this is a notice.</summary>
    public void AnnounceLeftToPilot(double nowS, FallbackAction action, string reason) => Announce(
        nowS, IsActive ? action : FallbackAction.Notify, IsActive ? FallbackStatus.Yielded : FallbackStatus.Advised, reason);

    /// <summary>Advice cannot be refused, so in advise mode this is a notice.</summary>
    public void AnnounceWithheld(double nowS, FallbackAction action, string reason, string target)
    {
        if (IsActive)
        {
            Announce(nowS, action, FallbackStatus.Refused, reason, target);
        }
        else
        {
            AnnounceBegun(nowS, FallbackAction.Notify, $"{target} would be left as it is: {reason}");
        }
    }
}
