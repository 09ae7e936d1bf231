using MathNet.Numerics.LinearAlgebra;

namespace ReliabOnboard.Reliability.Propulsion;

/// <summary>Where a rotor sits, and the yaw torque that goes with each unit of its lift.</summary>
internal readonly record struct Rotor(double Forward, double Right, double Spin)
{
    /// <summary>What a unit of lift adds to thrust (axis 0) and to the torques of roll, pitch and yaw.</summary>
    public double this[int axis] => axis switch { 0 => 1, 1 => -Right, 2 => Forward, _ => Spin };
}

/// <summary>
/// The thrusts and torques that a set of rotors can give together, after Du, Quan, Yang and Cai (arXiv 1403.5986). Each rotor
/// gives from nothing to its most, so the set is a zonotope, and each of its faces is spanned by one rotor fewer than there are
/// axes.
/// </summary>
internal sealed class ControlAuthority
{
    public const int WithoutYaw = 3;
    public const int AllAxes = 4;

    private const double Negligible = 1e-9;

    private readonly (double[] Normal, double[] OfRotor)[] _faces;

    public ControlAuthority(IReadOnlyList<Rotor> rotors, int axes) => _faces =
    [
        .. from span in Subsets.Of(rotors.Count, axes - 1)
           let normal = NormalTo(Matrix<double>.Build.Dense(axes - 1, axes, (row, axis) => rotors[span[row]][axis]))
           where normal.L2Norm() > Negligible
           let unit = normal.Normalize(2).ToArray()
           select (unit, rotors.Select(rotor => unit.Select((part, axis) => part * rotor[axis]).Sum()).ToArray()),
    ];

    /// <summary>
    /// The distance from a demand to the boundary of the set. The aircraft is controllable only where it is above 0.
    /// </summary>
    /// <param name="lifts">The most that each rotor gives.</param>
    /// <param name="demand">Thrust and torques; a hover is the weight and no torque.</param>
    public double At(ReadOnlySpan<double> lifts, ReadOnlySpan<double> demand)
    {
        var least = _faces.Length > 0 ? double.PositiveInfinity : 0;
        foreach (var face in _faces)
        {
            var (ahead, behind) = Room(face, lifts, demand);
            least = Math.Min(least, Math.Min(ahead, behind));
        }

        return Math.Abs(least) < Negligible ? 0 : least;
    }

    /// <summary>How far a demand can move along one axis, up (sense 1) or down (−1), before it leaves the set.</summary>
    public double Reach(ReadOnlySpan<double> lifts, ReadOnlySpan<double> demand, int axis, int sense)
    {
        var least = _faces.Length > 0 ? double.PositiveInfinity : 0;
        foreach (var face in _faces)
        {
            var (ahead, behind) = Room(face, lifts, demand);
            var along = face.Normal[axis] * sense;
            least = Math.Abs(along) > Negligible ? Math.Min(least, (along > 0 ? ahead : behind) / Math.Abs(along)) : least;
        }

        return Math.Max(0, least);
    }

    // To the two parallel faces that share a normal.
    private static (double Ahead, double Behind) Room(
        (double[] Normal, double[] OfRotor) face, ReadOnlySpan<double> lifts, ReadOnlySpan<double> demand)
    {
        var (most, least, asked) = (0.0, 0.0, 0.0);
        for (var rotor = 0; rotor < face.OfRotor.Length; rotor++)
        {
            most += Math.Max(0, face.OfRotor[rotor]) * lifts[rotor];
            least += Math.Min(0, face.OfRotor[rotor]) * lifts[rotor];
        }

        for (var axis = 0; axis < face.Normal.Length; axis++)
        {
            asked += face.Normal[axis] * demand[axis];
        }

        return (most - asked, asked - least);
    }

    // The cross product, in any number of dimensions.
    private static Vector<double> NormalTo(Matrix<double> rows) => Vector<double>.Build.Dense(
        rows.ColumnCount, axis => (axis % 2 == 0 ? 1 : -1) * rows.RemoveColumn(axis).Determinant());
}
