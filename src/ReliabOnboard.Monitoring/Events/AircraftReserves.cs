namespace ReliabOnboard.Monitoring.Events;

/// <summary>What the aircraft has left to fly on.</summary>
/// <param name="HomeS">How long it would take to fly home and land.</param>
internal sealed record AircraftReserves(double HomeS)
{
    /// <summary>An autopilot may call it airborne while it still stands, or is run without propellers.</summary>
    public bool IsAloft { get; init; }

    /// <summary>For each lift motor.</summary>
    public IReadOnlyList<MotorEstimate>? Motors { get; init; }

    public Margins? Margins { get; init; }

    /// <summary>Until charge, voltage or a fading motor runs out. Null while nothing is seen to.</summary>
    public double? LastsS { get; init; }

    /// <summary>Why the aircraft will not get home; null while it will.</summary>
    public string? Shortage { get; init; }
}

/// <param name="Effectiveness">The share of its thrust that it gives, against this flight's start.</param>
internal readonly record struct MotorEstimate(double Effectiveness, double Sigma);

/// <param name="Thrust">Spare thrust, as a share of that in use.</param>
/// <param name="Roll">Spare torque in the worse direction, as a share of the most that the sound aircraft has.</param>
internal sealed record Margins(double Thrust, double Roll, double Pitch, double Yaw);
