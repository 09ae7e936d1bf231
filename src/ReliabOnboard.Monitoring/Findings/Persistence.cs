namespace ReliabOnboard.Monitoring.Findings;

/// <summary>How long a condition has held without a break.</summary>
internal struct Persistence
{
    public bool Holds { get; private set; }

    public double SinceS { get; private set; }

    public void Note(double timeS, bool holds)
    {
        SinceS = holds && !Holds ? timeS : SinceS;
        Holds = holds;
    }

    public readonly double DueS(double durationS) => Holds ? SinceS + durationS : double.PositiveInfinity;

    public readonly bool HasHeld(double nowS, double durationS) => Holds && nowS - SinceS >= durationS - 1e-6;
}
