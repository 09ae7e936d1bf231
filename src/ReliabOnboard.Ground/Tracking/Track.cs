using ReliabOnboard.Ground.Messages;

namespace ReliabOnboard.Ground.Tracking;

/// <summary>Where an aircraft has been since its last take-off. A long flight keeps its whole length, in fewer points.</summary>
internal sealed class Track
{
    private const int MostPoints = 300;

    // About 2 m: less is a hover's wander.
    private const double LeastStepDeg = 2e-5;

    private List<Spot> _spots = [];

    public void Add(Spot spot)
    {
        if (_spots is [.., var last] && Math.Abs(spot.Lat - last.Lat) + Math.Abs(spot.Lon - last.Lon) < LeastStepDeg)
        {
            return;
        }

        if (_spots.Count == MostPoints)
        {
            _spots = [.. _spots.Where((_, index) => index % 2 == 0 || index >= MostPoints / 2)];
        }

        _spots.Add(spot);
    }

    public void Clear() => _spots.Clear();

    public Spot[] Copy() => [.. _spots];
}
