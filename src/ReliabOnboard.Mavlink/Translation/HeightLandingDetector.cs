namespace ReliabOnboard.Mavlink.Translation;

/// <summary>Tells flight from the height above the take-off point, where the autopilot does not say that it has landed.</summary>
internal sealed class HeightLandingDetector
{
    /// <summary>Above what propeller wash does to a barometer on the ground. A gust may pass it for a moment.</summary>
    private const double AirborneHeightM = 3;

    private const double GustS = 1;
    private const double LandedHeightM = 1;

    /// <summary>Longer than a low pass, or a descent past the take-off height into a valley.</summary>
    private const double LandedAfterS = 5;

    /// <summary>Weather and warmth move the ground by metres in ten minutes. No take-off is as slow.</summary>
    private const double GroundMemoryS = 60;

    private double _groundM;
    private double? _lastS;
    private double _lastLowS = double.NegativeInfinity;
    private double _lastHighS;

    public bool Airborne { get; private set; }

    /// <param name="mayLiftOff">False while the motors are known to be idle.</param>
    public void Update(double timeS, double heightM, bool mayLiftOff = true)
    {
        if (!double.IsFinite(heightM))
        {
            return;
        }

        var awayM = Math.Abs(heightM - _groundM);
        if (Airborne)
        {
            _lastHighS = awayM > LandedHeightM ? timeS : _lastHighS;
            Airborne = Math.Abs(timeS - _lastHighS) <= LandedAfterS;
        }
        else if (mayLiftOff && awayM > AirborneHeightM)
        {
            (Airborne, _lastHighS) = (awayM > 2 * AirborneHeightM || Math.Abs(timeS - _lastLowS) >= GustS, timeS);
        }
        else
        {
            _groundM += (heightM - _groundM) * (mayLiftOff ? Math.Min(1, Math.Abs(timeS - _lastS ?? 0) / GroundMemoryS) : 1);
            _lastLowS = timeS;
        }

        _lastS = timeS;
    }
}
