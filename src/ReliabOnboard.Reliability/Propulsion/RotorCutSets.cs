namespace ReliabOnboard.Reliability.Propulsion;

/// <summary>Which losses of rotors leave an aircraft unable to hover. One that stays up but spins has not lost control.</summary>
internal sealed class RotorCutSets(IReadOnlyList<Rotor> rotors)
{
    /// <summary>Every combination is tried.</summary>
    public const int MostRotors = 12;

    /// <summary>An aircraft needs some thrust beyond its weight to steer with, and to stop a descent.</summary>
    public const double ToSteer = 1.1;

    private readonly ControlAuthority _authority = new(rotors, ControlAuthority.WithoutYaw);

    /// <param name="load">The weight, as a share of what all rotors lift together at full power.</param>
    /// <returns>
    /// The minimal sets, each with a bit for every lost rotor. An aircraft that cannot hover at all has one: 0.
    /// </returns>
    public List<int> At(double load)
    {
        Span<double> lifts = stackalloc double[rotors.Count];
        List<int> found = [];
        for (var lost = 0; lost < 1 << rotors.Count; lost++)
        {
            if (!HasSubset(found, lost))
            {
                for (var rotor = 0; rotor < lifts.Length; rotor++)
                {
                    lifts[rotor] = 1 - (lost >> rotor & 1);
                }

                if (_authority.At(lifts, [ToSteer * load * lifts.Length, 0, 0]) <= 0)
                {
                    found.Add(lost);
                }
            }
        }

        return found;
    }

    private static bool HasSubset(List<int> sets, int of)
    {
        foreach (var set in sets)
        {
            if ((set & of) == set)
            {
                return true;
            }
        }

        return false;
    }
}
