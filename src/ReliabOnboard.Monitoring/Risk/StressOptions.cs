namespace ReliabOnboard.Monitoring.Risk;

/// <summary>Optional laws that raise failure rates while the aircraft is hot or shaken. Neither ever lowers a rate.</summary>
internal sealed record StressOptions
{
    /// <summary>The temperature at which the model's rates hold; null to ignore temperature.</summary>
    public double? RatedTemperatureC { get; init; }

    /// <summary>The usual rule for electronics, from Arrhenius' law.</summary>
    public double DoublingC { get; init; } = 10;

    /// <summary>The vibration (root mean square) at which the model's rates hold; null to ignore vibration.</summary>
    public double? RatedVibrationMps2 { get; init; }

    /// <summary>Fatigue damage grows with a power of the load; 4 is customary for soldered boards.</summary>
    public double VibrationExponent { get; init; } = 4;
}
