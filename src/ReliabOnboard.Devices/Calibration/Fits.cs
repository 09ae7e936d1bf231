using MathNet.Numerics.LinearAlgebra;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Devices.Calibration;

/// <summary>Linear least squares for surfaces through points.</summary>
internal static class Fits
{
    // |p|² = 2 c·p + k
    public static Vec3 SphereCentre(IReadOnlyList<Vec3> points) =>
        ToVec3(Solve(points, p => [2 * p.X, 2 * p.Y, 2 * p.Z, 1], p => p.LengthSquared));

    /// <returns>
    /// The centre, and the rows of the symmetric matrix that makes it a sphere of the same volume. Null if the points fit some
    /// other surface better.
    /// </returns>
    public static (Vec3 Centre, Vec3[] Rows)? Ellipsoid(IReadOnlyList<Vec3> points)
    {
        // pᵀAp + 2 b·p = 1, about a point that is surely inside.
        var mean = points.Aggregate((sum, point) => sum + point) / points.Count;
        var terms = Solve(
            [.. points.Select(point => point - mean)],
            p => [p.X * p.X, p.Y * p.Y, p.Z * p.Z, 2 * p.X * p.Y, 2 * p.X * p.Z, 2 * p.Y * p.Z, 2 * p.X, 2 * p.Y, 2 * p.Z],
            _ => 1);
        if (!terms.ForAll(double.IsFinite))
        {
            return null;
        }

        var shape = Matrix<double>.Build.DenseOfRowArrays(
            [terms[0], terms[3], terms[4]], [terms[3], terms[1], terms[5]], [terms[4], terms[5], terms[2]]);
        var axes = shape.Evd(Symmetricity.Symmetric);
        if (!axes.D.Diagonal().ForAll(value => value > 0))
        {
            return null;
        }

        var root = axes.EigenVectors * axes.D.PointwiseSqrt() * axes.EigenVectors.Transpose();
        var rows = (root / Math.Cbrt(root.Determinant())).EnumerateRows().Select(ToVec3);
        return (mean - ToVec3(shape.Solve(terms.SubVector(6, 3))), [.. rows]);
    }

    private static Vector<double> Solve(IReadOnlyList<Vec3> points, Func<Vec3, double[]> row, Func<Vec3, double> target) =>
        Matrix<double>.Build.DenseOfRowArrays(points.Select(row)).QR()
            .Solve(Vector<double>.Build.DenseOfEnumerable(points.Select(target)));

    private static Vec3 ToVec3(Vector<double> vector) => new(vector[0], vector[1], vector[2]);
}
