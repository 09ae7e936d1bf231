namespace ReliabOnboard.Mavlink.Translation;

/// <summary>Tells flight from the height above the take-off point, where the autopilot does not say that it has landed.</summary>
internal sealed class HeightLandingDetector
{
    /// <summary>Above what propeller wash and a few minutes of weather do to a barometer on the ground.</summary>
    private const double AirborneHeightM = 3;

    private const double LandedHeightM = 1;

    /// <summary>Longer than a low pass, or a descent past the take-off height into a valley.</summary>
    private const double LandedAfterS = 5;

    private double _lastHighS;

    public bool Airborne { get; private set; }

    public void Update(double timeS, double heightM)
    {
        if (Math.Abs(heightM) > (Airborne ? LandedHeightM : AirborneHeightM))
        {
            Airborne = true;
            _lastHighS = timeS;
        }
        else if (Math.Abs(timeS - _lastHighS) > LandedAfterS)
        {
            Airborne = false;
        }
    }
}
