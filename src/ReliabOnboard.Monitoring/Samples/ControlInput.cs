namespace ReliabOnboard.Monitoring.Samples;

/// <summary>What the monitor must know besides samples. A recording that keeps these replays to the same fallbacks.</summary>
internal abstract record ControlInput(double TimeS);
