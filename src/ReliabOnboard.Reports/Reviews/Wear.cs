using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Reports.Reviews;

/// <summary>Something about a part that should be the same from one flight to the next.</summary>
/// <param name="WorseBy">A change that is worth a look; negative where less is worse.</param>
/// <param name="WorseByShare">It must also be this share of where the figure began.</param>
internal sealed record Measure(string Name, string Unit, double WorseBy, double WorseByShare = 0)
{
    // Wind and where the pack is strapped move a motor's share by a few points.
    public static Measure Effectiveness { get; } = new("effectiveness", "%", WorseBy: -8);

    // A tenth of the level that ArduPilot calls doubtful, and half as much again as before.
    public static Measure Vibration { get; } = new("vibration", "m/s²", WorseBy: 3, WorseByShare: 0.5);

    // Less than this comes and goes with a pack's temperature.
    public static Measure Resistance { get; } = new("resistance", "mΩ", WorseBy: 3, WorseByShare: 0.4);

    // Five per cent of the field can turn a heading by several degrees.
    public static Measure Disturbance { get; } = new("disturbance", "%", WorseBy: 5);
}

internal sealed record Figure(ComponentId Component, Measure Measure, double Value);

/// <summary>Takes one flight's figures of wear from its samples in the air.</summary>
internal sealed class Wear
{
    // Fewer samples give no figure.
    private const int LeastSamples = 20;

    // Long enough for a change of load, and too short for the charge to change.
    private const double StepS = 0.5;

    // The sum of squared steps of current, in A², below which a resistance would be noise.
    private const double LeastCurrentSteps = 25;

    private readonly Dictionary<ComponentId, (int Count, double Sum, double Squares)> _sums = [];
    private readonly Dictionary<ComponentId, (Sample Last, double Drops, double Steps)> _packs = [];
    private ThrustCurve _curve;
    private int _rotors;

    public void Hear(in Sample sample, bool isAloft)
    {
        switch (sample.Source.Kind)
        {
            case ComponentKind.Frame:
                (_rotors, _curve) = ((int)sample[0], ThrustCurve.Of(sample));
                break;
            case ComponentKind.Motor when isAloft && sample.Source.Index < _rotors:
                Add(sample.Source, _curve.At(sample[0]));
                break;
            case ComponentKind.Airframe when isAloft:
                Add(sample.Source, sample[0]);
                break;
            case ComponentKind.Mag when isAloft:
                Add(sample.Source, sample.Vector.Length);
                break;
            case ComponentKind.Battery when double.IsFinite(sample.VoltageV + sample.CurrentA):
                HearPack(sample);
                break;
        }
    }

    /// <summary>
    /// A motor's effectiveness is the thrust that the average motor was asked for, against its own. A compass's disturbance is
    /// how much the field's strength varied. A pack's resistance is the slope of steps of voltage on steps of current.
    /// </summary>
    public Figure[] Figures()
    {
        var sums = _sums.Where(entry => entry.Value is { Count: >= LeastSamples, Sum: > 0 }).OrderBy(entry => entry.Key)
            .Select(entry =>
                (Id: entry.Key, Mean: entry.Value.Sum / entry.Value.Count, MeanSquare: entry.Value.Squares / entry.Value.Count))
            .ToLookup(unit => unit.Id.Kind);
        var motors = sums[ComponentKind.Motor];
        Figure[] figures =
        [
            .. motors.Select(
                motor => new Figure(motor.Id, Measure.Effectiveness, 100 * motors.Average(any => any.Mean) / motor.Mean)),
            .. sums[ComponentKind.Airframe].Select(frame => new Figure(frame.Id, Measure.Vibration, frame.Mean)),
            .. _packs.Where(pack => pack.Value is { Steps: >= LeastCurrentSteps, Drops: > 0 })
                .Select(pack => new Figure(pack.Key, Measure.Resistance, 1000 * pack.Value.Drops / pack.Value.Steps)),
            .. sums[ComponentKind.Mag].Select(mag => new Figure(
                mag.Id, Measure.Disturbance, 100 * Math.Sqrt(Math.Max(mag.MeanSquare / (mag.Mean * mag.Mean) - 1, 0)))),
        ];
        return Array.FindAll(figures, figure => double.IsFinite(figure.Value));
    }

    private void Add(ComponentId source, double value)
    {
        if (double.IsFinite(value))
        {
            var (count, sum, squares) = _sums.GetValueOrDefault(source);
            _sums[source] = (count + 1, sum + value, squares + value * value);
        }
    }

    private void HearPack(in Sample sample)
    {
        var (last, drops, steps) = _packs.GetValueOrDefault(sample.Source, (sample, 0, 0));
        var (sinceS, stepA) = (sample.TimeS - last.TimeS, sample.CurrentA - last.CurrentA);
        _packs[sample.Source] = sinceS < StepS ? (last, drops, steps)
            : sinceS > 4 * StepS ? (sample, drops, steps)
            : (sample, drops + (last.VoltageV - sample.VoltageV) * stepA, steps + stepA * stepA);
    }
}
