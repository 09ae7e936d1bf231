namespace ReliabOnboard.Monitoring.Checks;

internal sealed record CheckOptions
{
    /// <summary>
    /// Longer than one missed beat of a 1 Hz log writer's buffer, short enough to act on a lost receiver within 2 s.
    /// </summary>
    public double SilenceS { get; init; } = 1.2;

    /// <summary>Healthy sensors repeat a value for up to three samples in flight, far less than this.</summary>
    public double FrozenS { get; init; } = 1.0;

    /// <summary>Rides out the single missed solution that receivers have in a steep bank.</summary>
    public double NoFixS { get; init; } = 1.0;

    /// <summary>The autopilot has already waited out its own time-out when it reports the link down.</summary>
    public double LinkDownS { get; init; } = 0.5;
}
