namespace ReliabOnboard.Monitoring.Navigation;

/// <summary>
/// Where each error sits in the covariance. An error is the truth less the estimate; angles are about north, east, down.
/// </summary>
internal static class ErrorState
{
    public const int Attitude = 0;
    public const int Heading = Attitude + 2;
    public const int Velocity = 3;
    public const int Position = 6;
    public const int Down = Position + 2;
    public const int GyroBias = 9;
    public const int AccelBias = 12;
    public const int GnssWander = 15;
    public const int BaroOffset = 18;
    public const int MagOffset = 19;

    /// <summary>A multiple of four, so that rows fill whole vector registers.</summary>
    public const int Count = 20;

    /// <summary>The bit mask of every state.</summary>
    public const int All = (1 << Count) - 1;
}

/// <summary>How much one error contributes to a measurement.</summary>
internal readonly record struct Term(int State, double Weight = 1);
