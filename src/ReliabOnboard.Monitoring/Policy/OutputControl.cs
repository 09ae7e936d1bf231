using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.State;

namespace ReliabOnboard.Monitoring.Policy;

/// <summary>
/// Decides when each GPIO line is on. A line is on while anything holds it, and is switched on only in the air.
/// </summary>
internal sealed class OutputControl(IReadOnlyList<OutputLine> outputs, StateVector vector, Situation situation, Ledger ledger)
{
    private readonly List<(OutputLine Output, string Holder, double UntilS)> _holds = [];
    private readonly Job[] _jobs =
    [
        .. outputs.Where(output => (output.Resets ?? output.SwitchesIn) is not null).Select(output => new Job(output)),
    ];

    /// <param name="holder">Names the cause for <see cref="Release"/>.</param>
    public void Drive(double nowS, OutputLine output, string holder, string reason)
    {
        if (output.IsParachute && WhyNoParachute(nowS, output) is { } why)
        {
            ledger.AnnounceWithheld(nowS, FallbackAction.Gpio, $"{why} ({reason})", output.Name);
            return;
        }

        var wasOn = IsOn(output);
        _holds.Add((output, holder, nowS + output.PulseS ?? double.PositiveInfinity));
        ledger.ParachuteOut |= output.IsParachute;
        if (!wasOn)
        {
            ledger.Order(new OutputOrder(output, On: true));
        }

        ledger.AnnounceBegun(nowS, FallbackAction.Gpio, reason, output.Name);
    }

    /// <summary>A pulse always runs its full length.</summary>
    public void Release(string holder)
    {
        if (_holds.FindIndex(hold => hold.Holder == holder && hold.Output.PulseS is null) is >= 0 and var index)
        {
            End(index);
        }
    }

    /// <summary>Ends what is over, and works the reset lines and spare switches.</summary>
    public void Tend(double nowS)
    {
        for (var index = _holds.Count - 1; index >= 0; index--)
        {
            if (nowS >= _holds[index].UntilS - 1e-6 || (situation.IsDisarmed && _holds[index].Output.PulseS is null))
            {
                End(index);
            }
        }

        foreach (var job in _jobs)
        {
            var wasNeeded = job.IsNeeded;
            var unit = vector.Find(job.Unit);
            job.IsNeeded = unit is not null
                && (job.Output.Resets is null ? IsSwitchedIn(unit) : unit.State == HealthState.Recovering);
            if (job.IsNeeded && !wasNeeded && situation.IsAirborne)
            {
                Drive(nowS, job.Output, job.Output.Name, $"{job.Unit} {unit!.Reason}");
            }
            else if (wasNeeded && !job.IsNeeded)
            {
                Release(job.Output.Name);
            }
        }
    }

    /// <summary>A parachute that did not fire must not stand in the way of a landing.</summary>
    public void HearRefusal(string? name) =>
        ledger.ParachuteOut &= !_holds.Exists(hold => hold.Output.IsParachute && hold.Output.Name == name);

    private string? WhyNoParachute(double nowS, OutputLine parachute) =>
        ledger.ParachuteOut ? "a parachute is already out"
        : situation.HeightAt(nowS) is not { } heightM ? "the height is not known"
        : heightM >= parachute.ParachuteAboveM ? null
        : $"too low: {heightM:F0} m of {parachute.ParachuteAboveM:F0} m";

    private bool IsSwitchedIn(Component unit)
    {
        foreach (var primary in vector.Components)
        {
            if (primary.Spare == unit.Id)
            {
                return primary.IsReplaced;
            }
        }

        return false;
    }

    private bool IsOn(OutputLine output) => _holds.Exists(hold => hold.Output == output);

    private void End(int index)
    {
        var output = _holds[index].Output;
        _holds.RemoveAt(index);
        if (!IsOn(output))
        {
            ledger.Order(new OutputOrder(output, On: false));
        }
    }

    private sealed record Job(OutputLine Output)
    {
        public string Unit { get; } = (Output.Resets ?? Output.SwitchesIn).ToString()!;

        public bool IsNeeded { get; set; }
    }
}
