namespace ReliabOnboard.Monitoring.Navigation;

/// <summary>A reading less what the filter expected, and the variance of that for a healthy sensor.</summary>
/// <remarks>The default value means that the filter or the reading cannot say.</remarks>
internal readonly record struct Innovation(double Residual, double Variance)
{
    public bool IsKnown => Variance > 0 && double.IsFinite(Residual);

    /// <summary>The size of the residual in standard deviations; 0 when unknown.</summary>
    public double Sigmas => IsKnown ? Math.Abs(Residual) / Math.Sqrt(Variance) : 0;
}

/// <summary>Positions in metres, velocities in m/s.</summary>
internal readonly record struct GnssInnovation(
    Innovation North, Innovation East, Innovation Down, Innovation VelocityNorth, Innovation VelocityEast,
    Innovation VelocityDown)
{
    public double HorizontalSigmas => Math.Max(North.Sigmas, East.Sigmas);

    public double VelocitySigmas => Math.Max(Math.Max(VelocityNorth.Sigmas, VelocityEast.Sigmas), VelocityDown.Sigmas);
}

/// <summary>Heading in radians; the field's horizontal and downward parts in µT, against their recent averages.</summary>
internal readonly record struct MagInnovation(Innovation Heading, Innovation Horizontal, Innovation Down)
{
    /// <summary>The worst component.</summary>
    public double Sigmas => Math.Max(Heading.Sigmas, Math.Max(Horizontal.Sigmas, Down.Sigmas));
}
