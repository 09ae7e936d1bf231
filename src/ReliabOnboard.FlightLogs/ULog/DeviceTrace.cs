namespace ReliabOnboard.FlightLogs.ULog;

/// <summary>The device ids seen in a field over a whole log.</summary>
internal sealed class DeviceTrace
{
    /// <summary>A hole this short is no longer than the interval of the slow stream that would be used instead.</summary>
    private const double BriefS = 0.5;

    /// <summary>A reading is stamped when it was taken, up to one interval before the choice that it follows.</summary>
    private const double MarginS = 0.01;

    private double _awayFromS = double.NaN;
    private double _awayUntilS = double.NaN;

    /// <summary>The first real id; 0 if there was none.</summary>
    public uint Id { get; private set; }

    /// <summary>Another device took over for more than a moment.</summary>
    public bool Changed => _awayUntilS - _awayFromS > BriefS;

    /// <summary>The id went back to 0, as that of blended GNSS receivers does.</summary>
    public bool Lapsed { get; private set; }

    public bool WasAwayAt(double timeS) => timeS >= _awayFromS - MarginS && timeS <= _awayUntilS + MarginS;

    public void Add(double value, double timeS)
    {
        var id = (uint)value;
        Id = Id == 0 ? id : Id;
        if (id == 0)
        {
            Lapsed |= Id != 0 && value == 0;
        }
        else if (id != Id)
        {
            _awayFromS = double.IsNaN(_awayFromS) ? timeS : _awayFromS;
            _awayUntilS = double.PositiveInfinity;
        }
        else if (double.IsPositiveInfinity(_awayUntilS))
        {
            _awayUntilS = timeS;
        }
    }
}
