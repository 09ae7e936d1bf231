using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Reliability.Models;

/// <param name="IsCounter">A counter is never in a cut set; any other variable is a component, failed at 0.</param>
internal sealed record Variable(string Name, int Initial, bool IsCounter, Place Place)
{
    /// <summary>The value of a restartable unit while it restarts.</summary>
    public const int Restarting = 1;

    /// <summary>The chance that it fails on demand, however long the mission. It then counts as failed from the start.</summary>
    public double? FixedProbability { get; init; }

    /// <summary>For a latent failure, its rate times the time since the last test.</summary>
    public double? DormantExposure { get; init; }

    /// <summary>Its probability of being failed, where that is given and does not follow from events.</summary>
    public ProbabilityCurve? Curve { get; init; }

    /// <summary>An event of a tree that has no probability. Its fixed one only puts short cut sets before long ones.</summary>
    public bool IsUnquantified { get; init; }

    /// <summary>Cold spares, which count toward cost and mass.</summary>
    public int Spares { get; init; }

    public bool IsRestartable { get; init; }

    /// <summary>A common cause or an outage: something that happens to the aircraft, and no unit of it.</summary>
    public bool IsCause { get; init; }

    /// <summary>For a lasting common cause, the positions of the components that it fails.</summary>
    public IReadOnlyList<int> Victims { get; init; } = [];

    /// <summary>Set for the counter that tells the phase, which is the model's first variable. The last phase goes on.</summary>
    public IReadOnlyList<double>? PhaseEndsHours { get; init; }

    public bool MayStartFailed => FixedProbability is not null || DormantExposure is not null || Curve is not null;

    /// <param name="factor">Multiplies the chance on demand, and the rate.</param>
    public double ChanceOfStartingFailed(double factor)
    {
        var onDemand = Math.Min(1, (FixedProbability ?? Curve?.At(0) ?? 0) * factor);
        return onDemand + ((1 - onDemand) * Exposure.ToChance((DormantExposure ?? 0) * factor));
    }
}

/// <summary>A probability as a function of hours.</summary>
/// <param name="Breaks">The times, up to the one given, at which it may jump or bend.</param>
/// <param name="FailureRate">Of a working unit, where that is known.</param>
internal sealed record ProbabilityCurve(
    Func<double, double> At, Func<double, IEnumerable<double>> Breaks, bool NeverFalls, double? FailureRate);
