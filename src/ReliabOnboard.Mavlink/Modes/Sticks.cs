namespace ReliabOnboard.Mavlink.Modes;

/// <summary>Whether the pilot is steering, by movement of the first four RC channels, whatever their order.</summary>
internal sealed class Sticks
{
    public const int Count = 4;

    // A sixth of a stick's travel from its centre: no jitter, and no thumb at rest.
    private const double MovedUs = 80;

    // Reports come once a second at the least.
    private const double KeepsS = 1.5;

    private readonly double[] _restUs = new double[Count];
    private double _movedS = double.NegativeInfinity;

    public bool AreMoving(double nowS) => nowS - _movedS <= KeepsS;

    public void Note(double timeS, int channel, double pulseUs)
    {
        // Receivers that have lost the signal give 0, or a throttle below any real one.
        if (pulseUs is > 950 and < 2200 && Math.Abs(pulseUs - _restUs[channel]) > MovedUs)
        {
            _movedS = _restUs[channel] > 0 ? timeS : _movedS;
            _restUs[channel] = pulseUs;
        }
    }
}
