namespace ReliabOnboard.Monitoring.Risk;

internal sealed record FlightPlan
{
    // A typical multicopter sortie.
    private const double AssumedDurationS = 900;

    /// <summary>Null where the user has not said.</summary>
    public double? DurationS { get; init; }

    /// <summary>A return of a few hundred metres and a descent.</summary>
    public double TimeToLandS { get; init; } = 120;

    /// <summary>The rest of the planned flight, and never less than the time to land.</summary>
    public double HorizonS(double flownS) => Math.Max((DurationS ?? AssumedDurationS) - flownS, TimeToLandS);

    /// <summary>How long the charge must last. A battery is not held to a flight time that we merely assumed.</summary>
    public double ChargeNeededS(double flownS) => DurationS is null ? TimeToLandS : HorizonS(flownS);
}
