using ReliabOnboard.Monitoring.Airworthiness;
using ReliabOnboard.Reliability.Propulsion;

namespace ReliabOnboard.Monitoring.Risk;

/// <summary>Which losses of motors would bring this aircraft down, at the load that it flies with now.</summary>
/// <param name="assumedLoad">Until the load has been measured.</param>
internal sealed class MotorCutSets(double assumedLoad)
{
    // The measured load wanders by less, and each change of the cut sets rebuilds the model.
    private const double LoadStep = 0.02;

    private (Rotor[]? Geometry, int Rotors, int Engines) _frame;
    private RotorCutSets? _solver;
    private double _load = double.NaN;

    /// <summary>Each has a bit for every motor in it.</summary>
    public IReadOnlyList<int> Current { get; private set; } = [];

    /// <returns>Whether they have changed.</returns>
    public bool Update(in Prospects aircraft)
    {
        var (frame, load) =
            ((aircraft.Geometry, aircraft.Rotors, aircraft.Engines), aircraft.Load > 0 ? aircraft.Load : assumedLoad);
        if (frame == _frame && Math.Abs(load - _load) < LoadStep)
        {
            return false;
        }

        _solver = frame.Geometry == _frame.Geometry ? _solver : frame.Geometry is { } rotors ? new RotorCutSets(rotors) : null;
        (_frame, _load) = (frame, load);

        // An aircraft that is up, though it has nothing to spare or its frame is not known, is taken to need every rotor.
        List<int> found = _solver?.At(load) is { } solved and not [0] ? solved
            : frame.Rotors > 0 ? [.. Enumerable.Range(0, frame.Rotors).Select(rotor => 1 << rotor)]
            : frame.Engines > 0 ? [(1 << frame.Engines) - 1]
            : [];
        var hasChanged = !found.SequenceEqual(Current);
        Current = found;
        return hasChanged;
    }
}
