namespace ReliabOnboard.Mavlink.Airframes;

/// <summary>Finds which of PX4's banks of outputs drives the motors: the one in which they all rise from idle together.</summary>
internal sealed class BankFinder
{
    private const int Banks = 4;

    // Servos rest at one value, or move one by one.
    private const int ChangesNeeded = 3;

    private readonly double[,] _last = new double[Banks, MotorFeed.Outputs];
    private readonly int[] _changes = new int[Banks];
    private int? _found;

    public bool Drives(MotorLayout layout, int bank, ReadOnlySpan<double> outputs)
    {
        if (_found is null && bank is >= 0 and < Banks)
        {
            var motors = layout.Rotors.Count > 0 ? layout.Rotors : layout.Engines;
            var allMoved = motors.Count > 0;
            for (var motor = 0; motor < motors.Count && allMoved; motor++)
            {
                var (channel, idle, full) = motors[motor];
                allMoved = channel >= 0 && outputs[channel] > idle && outputs[channel] <= full
                    && outputs[channel] != _last[bank, channel];
            }

            for (var channel = 0; channel < outputs.Length; channel++)
            {
                _last[bank, channel] = outputs[channel];
            }

            _changes[bank] += allMoved ? 1 : 0;
            _found = _changes[bank] >= ChangesNeeded ? bank : null;
        }

        return bank == _found;
    }
}
