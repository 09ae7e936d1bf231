using System.Collections.Concurrent;
using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Mavlink.Link;
using ReliabOnboard.Mavlink.Parameters;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Mavlink.Isolation;

/// <summary>
/// Carries out isolate orders one after another, and puts the parameters back once the aircraft is disarmed. It has a thread
/// to itself, so no mode command ever waits for its disk or its questions.
/// </summary>
/// <param name="mayWrite">False in advise mode and in a check, which only point out what an earlier flight left changed.</param>
internal sealed class Isolator(AutopilotLink link, string stateFolder, bool mayWrite, Func<double> nowS, Action<string> log)
{
    private const int PollMs = 200;
    private const double RestoreAgainS = 10;

    // A hung card must not leave the aircraft flying on a failed sensor.
    private static readonly TimeSpan DiskPatience = TimeSpan.FromSeconds(0.5);

    private readonly BlockingCollection<IsolateOrder> _orders = [];
    private volatile ParameterJournal? _journal;
    private double _restoreDueS;

    public void Obey(IsolateOrder order) => _orders.Add(order);

    public IEnumerable<string> Findings() => _journal is not { } journal ? []
        : journal.IsDamaged ? [$"damaged journal: check the autopilot's parameters, then delete {journal.Path}"]
        : journal.Originals.Select(original => $"{original.Name} is not yet restored to {original.Value} (see {journal.Path})");

    public void Run(Action<ControlInput> report, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            _orders.TryTake(out var order, PollMs, stop);
            if (link.Autopilot is not { } autopilot)
            {
                continue;
            }

            var journal = _journal ??= new ParameterJournal(stateFolder, autopilot.Address.System, log, DiskPatience);
            if (order is not null)
            {
                AwaitSettings(autopilot, stop);
                report(Isolate(order, autopilot, journal));
            }
            else if (mayWrite && nowS() >= _restoreDueS)
            {
                Restore(autopilot, journal);
            }
        }
    }

    // A monitor that starts in flight can fail a unit before it knows what the owner has set.
    private static void AwaitSettings(Autopilot autopilot, CancellationToken stop)
    {
        while (autopilot.Settings is null && autopilot.Dialect != Dialect.Unknown)
        {
            stop.WaitHandle.WaitOne(PollMs);
            stop.ThrowIfCancellationRequested();
        }
    }

    private OrderAnswer Isolate(IsolateOrder order, Autopilot autopilot, ParameterJournal journal)
    {
        if (order.Unit.Kind == ComponentKind.Gnss && autopilot.HasMovingBaseline)
        {
            return Answer(Outcome.Refused, "of a moving-baseline pair the autopilot always takes the base");
        }

        var settings = autopilot.Settings;
        int[] inUse = [.. order.HealthyUnits.Where(unit => settings?.IsUnused(order.Unit with { Index = unit }) != true)];
        if (inUse is [])
        {
            return Answer(Outcome.Refused, SensorSelector.NoOtherUnit);
        }

        try
        {
            var selector = new SensorSelector(autopilot.Parameters, journal);
            return Answer(Outcome.Accepted, selector.Isolate(order with { HealthyUnits = inUse }, autopilot.Dialect));
        }
        catch (ParameterException error)
        {
            return Answer(Outcome.Refused, error.Message);
        }

        OrderAnswer Answer(Outcome outcome, string detail) =>
            new(nowS(), FallbackAction.Isolate, order.Unit.ToString(), outcome, detail);
    }

    // Not at touchdown: an aircraft that is still armed may take off again with the unit still failed.
    private void Restore(Autopilot autopilot, ParameterJournal journal)
    {
        foreach (var original in journal.Originals.TakeWhile(_ => link.HearsAutopilot && !autopilot.IsArmed))
        {
            try
            {
                autopilot.Parameters.Write(original);
                journal.Forget(original);
                log($"restored {original.Name} to {original.Value}");
            }
            catch (ParameterException error)
            {
                log($"warning: {original.Name} is not restored yet: {error.Message}");
                _restoreDueS = nowS() + RestoreAgainS;
            }
        }
    }
}
