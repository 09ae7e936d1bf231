using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Parameters;
using ReliabOnboard.Monitoring.Policy;

namespace ReliabOnboard.Mavlink.Isolation;

/// <summary>Takes a failed unit out of use through the autopilot's parameters. A healthy one is always put in first.</summary>
internal sealed class SensorSelector(ParameterClient parameters, ParameterJournal journal)
{
    public const string NoOtherUnit = "the autopilot is set to use no other healthy unit";

    /// <returns>The settings that now hold, for the record.</returns>
    public string Isolate(IsolateOrder order, Dialect dialect) => dialect.Selections.GetValueOrDefault(order.Unit.Kind) switch
    {
        ByPrimary selection => Isolate(order, selection),
        BySwitch selection when order.Unit.Index < selection.Switches.Count => Isolate(order, selection),
        _ => throw new ParameterException($"{dialect.Name} has no parameter for it"),
    };

    private string Isolate(IsolateOrder order, ByPrimary selection)
    {
        var primary = parameters.Read(selection.Primary);
        var done = Set(primary, order.HealthyUnits.Contains(primary.Value) ? primary.Value : order.HealthyUnits[0]);
        return selection.Obedience is var (name, value) ? $"{done}, {Set(parameters.Read(name), value)}" : done;
    }

    private string Isolate(IsolateOrder order, BySwitch selection)
    {
        foreach (var healthy in order.HealthyUnits.Where(unit => unit < selection.Switches.Count))
        {
            // We may have switched it off ourselves before it was readmitted. One that its owner switched off stays off.
            var standIn = parameters.Read(selection.Switches[healthy]);
            var original = journal.OriginalOf(standIn.Name) ?? standIn;
            if (original.Value > selection.Off)
            {
                Set(standIn, original.Value);
                var failed = parameters.Read(selection.Switches[order.Unit.Index]);
                return Set(failed, Math.Min(failed.Value, selection.Off));
            }
        }

        throw new ParameterException(NoOtherUnit);
    }

    private string Set(Parameter current, int value)
    {
        if (current.Value == value)
        {
            return $"{current.Name} is already {value}";
        }

        journal.Keep(current);
        parameters.Write(current with { Value = value });
        return $"{current.Name} is now {value}";
    }
}
