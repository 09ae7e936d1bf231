namespace ReliabOnboard.Monitoring.Policy;

internal enum FallbackMode
{
    /// <summary>Fallbacks are announced, and nothing is commanded.</summary>
    Advise,
    Active,
}
