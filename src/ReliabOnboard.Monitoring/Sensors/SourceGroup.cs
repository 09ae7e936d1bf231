using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Voting;

namespace ReliabOnboard.Monitoring.Sensors;

/// <summary>The units of one kind.</summary>
internal sealed class SourceGroup
{
    /// <summary>Receivers disagree about three times as much in height as on the map.</summary>
    public const double HeightWeight = 1.0 / 3;

    private readonly Source?[] _byIndex = new Source?[ComponentId.MaxUnits];
    private GeoPoint? _origin;

    public SourceGroup(ComponentKind kind, FlightState flight, double toleranceFactor)
    {
        Kind = kind;
        var profile = SensorProfile.Of(kind);
        Profile = profile is null ? new SensorProfile() : profile with { Tolerance = profile.Tolerance * toleranceFactor };
        Vote = profile is null ? null : new Vote(this, flight);
    }

    public ComponentKind Kind { get; }

    public SensorProfile Profile { get; }

    /// <summary>Null for kinds whose units do not measure the same thing.</summary>
    public Vote? Vote { get; }

    public List<Source> Members { get; } = [];

    public double LastSampleS { get; set; } = double.NaN;

    /// <summary>Evidence is gathering against a member, so the newest sample may have decided.</summary>
    public bool IsUnderScrutiny { get; set; }

    public int UsableCount
    {
        get
        {
            var count = 0;
            foreach (var member in Members)
            {
                count += member.IsUsable ? 1 : 0;
            }

            return count;
        }
    }

    /// <summary>Whether the samples so far may change a verdict. It costs far less than a step of the monitor.</summary>
    public bool MayHaveDecided(double nowS)
    {
        var mayHave = Vote?.CatchUp() == true;
        foreach (var member in Members)
        {
            mayHave |= !member.Component.IsLost && member.MayHaveFailed(nowS);
        }

        return mayHave;
    }

    public Source? Find(int index) => _byIndex[index];

    public void Add(Source source)
    {
        Vote?.Admit(source);
        Members.Add(source);
        _byIndex[source.Id.Index] = source;
    }

    /// <summary>
    /// A sample's main reading as a vector. A position is in metres from the first fix, with its height scaled down.
    /// </summary>
    public Vec3 ValueOf(in Sample sample)
    {
        switch (Kind)
        {
            case ComponentKind.Gyro or ComponentKind.Accel or ComponentKind.Mag:
                return sample.Vector;
            case ComponentKind.Gnss:
                var offset = (_origin ??= sample.GnssReading.Point).OffsetTo(sample.GnssReading.Point);
                return offset with { Z = offset.Z * HeightWeight };
            default:
                return new Vec3(sample[0], 0, 0);
        }
    }

    /// <summary>The inverse of <see cref="ValueOf"/> for positions.</summary>
    public GeoPoint PointOf(Vec3 value) => _origin.GetValueOrDefault().Moved(value with { Z = value.Z / HeightWeight });
}
