namespace ReliabOnboard.Service.PreflightCheck;

/// <summary>How long to listen before saying what an autopilot sends. Its time starts at zero.</summary>
internal sealed class AutopilotWait
{
    // An autopilot that has power has booted by then.
    private const double FindS = 10;

    // Streams are asked for one by one, which takes long on a slow or lossy link. The last needs time to show its rate too.
    private const double AfterLastRequestS = 3;
    private const double LongestS = 40;

    private bool _isOver;

    /// <summary>Null until the autopilot has been heard.</summary>
    public double? EndS { get; private set; }

    /// <summary>Once over it stays over, since a stream that never comes is asked for again and again.</summary>
    public bool IsOver(double nowS, bool isHeard, bool isBeingAsked)
    {
        EndS ??= isHeard ? nowS + Preflight.WatchS : null;
        if (isBeingAsked && !_isOver)
        {
            EndS = Math.Clamp(nowS + AfterLastRequestS, EndS ?? 0, LongestS);
        }

        return _isOver = nowS >= (EndS ?? FindS);
    }
}
