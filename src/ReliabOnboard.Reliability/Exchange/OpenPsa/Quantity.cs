using ReliabOnboard.Reliability.Chains;

namespace ReliabOnboard.Reliability.Exchange.OpenPsa;

/// <summary>The value of an Open-PSA expression, which may depend on the mission time in hours.</summary>
internal sealed record Quantity(Func<double, double> At)
{
    public static Quantity MissionTime { get; } = new(hours => hours) { NeverFalls = true };

    /// <summary>Null if it depends on the time.</summary>
    public double? Constant { get; private init; }

    /// <summary>True only where that is sure.</summary>
    public bool NeverFalls { get; init; }

    /// <summary>The times, up to the one given, at which it may jump or bend.</summary>
    public Func<double, IEnumerable<double>> Breaks { get; init; } = _ => [];

    /// <summary>How a component behaves that has this probability, where a Markov process says so exactly.</summary>
    public FailureLaw? Law { get; init; }

    /// <summary>The failure rate of a unit that is tested periodically.</summary>
    public double? TestedRate { get; init; }

    /// <summary>The terms that one value takes to work out.</summary>
    public double Size { get; private init; } = 1;

    public bool IsMissionTime => ReferenceEquals(this, MissionTime);

    public static Quantity Of(double value) => new(_ => value) { Constant = value, NeverFalls = true };

    public static Quantity Combine(Quantity[] inputs, Func<double[], double> function) =>
        Array.TrueForAll(inputs, input => input.Constant is not null)
            ? Of(function(Array.ConvertAll(inputs, input => input.Constant!.Value)))
            : new(hours => function(Array.ConvertAll(inputs, input => input.At(hours))))
            {
                Breaks = hours => inputs.SelectMany(input => input.Breaks(hours)),
                Size = 1 + inputs.Sum(input => input.Size),
            };

    public static Quantity Product(params Quantity[] factors) =>
        Combine(factors, values => values.Aggregate((product, value) => product * value)) with
        {
            NeverFalls = Array.TrueForAll(factors, factor => factor.NeverFalls && factor.At(0) >= 0),
        };
}

internal sealed record FailureLaw(double Rate, double? OnDemand = null, double RepairRate = 0, WearOut? Wear = null);
