using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Units;

/// <summary>The units of one kind.</summary>
internal sealed class UnitGroup(ComponentKind kind)
{
    /// <summary>Receivers disagree about three times as much in height as on the map.</summary>
    public const double HeightWeight = 1.0 / 3;

    private GeoPoint? _origin;

    public ComponentKind Id => kind;

    public KindDescription Kind { get; } = kind.Description;

    /// <summary>In the order in which they first reported.</summary>
    public List<Unit> Members { get; } = [];

    public double LastSampleS { get; set; } = double.NaN;

    /// <summary>
    /// A sample's main reading as a vector. A position is in metres from the first fix, with its height scaled down.
    /// </summary>
    public Vec3 ValueOf(in Sample sample)
    {
        switch (Kind.Shape)
        {
            case Shape.Vector:
                return sample.Vector;
            case Shape.Position:
                var offset = (_origin ??= sample.GnssReading.Point).OffsetTo(sample.GnssReading.Point);
                return offset with { Z = offset.Z * HeightWeight };
            default:
                return new Vec3(sample[0], 0, 0);
        }
    }

    /// <summary>The length of a difference of two values, with height at its full weight.</summary>
    public double Unweighted(Vec3 difference) =>
        (Kind.Shape == Shape.Position ? difference with { Z = difference.Z / HeightWeight } : difference).Length;

    /// <summary>The inverse of <see cref="ValueOf"/> for positions.</summary>
    public GeoPoint PointOf(Vec3 value) => _origin.GetValueOrDefault().Moved(value with { Z = value.Z / HeightWeight });
}
