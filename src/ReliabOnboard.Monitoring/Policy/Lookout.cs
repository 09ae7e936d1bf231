namespace ReliabOnboard.Monitoring.Policy;

/// <summary>Sees the mode afresh before each command: a heartbeat is up to a second old, and a pilot is quicker.</summary>
internal sealed class Lookout(Ledger ledger)
{
    // Longer than a step of the monitor.
    private const double FreshS = 0.3;
    private const double AskAgainS = 1;

    private double? _askedS;

    /// <summary>Asks for the mode if it must. An autopilot that does not answer sends its next heartbeat anyway.</summary>
    public bool HasSeenAfresh(double nowS, AutopilotReport autopilot)
    {
        if (autopilot.TimeS - autopilot.ModeAgeS is not { } heardS || (heardS >= _askedS && nowS - heardS <= FreshS))
        {
            _askedS = null;
            return true;
        }

        if (!(nowS - _askedS < AskAgainS))
        {
            _askedS = nowS;
            ledger.Order(new LookOrder());
        }

        return false;
    }
}
