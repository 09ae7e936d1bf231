using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Navigation;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Tests.Navigation;

/// <summary>Gives a filter the first unit of each kind, with no checks and no vote in between.</summary>
internal sealed class FilterFeed(NavigationOptions? options = null)
{
    private Vec3 _accel = new(double.NaN, 0, 0);

    public NavigationFilter Filter { get; } = new(options);

    public UpdateResult Accept(in Sample sample)
    {
        switch (sample.Source)
        {
            case (ComponentKind.Accel, 0):
                _accel = sample.Vector;
                return default;
            case (ComponentKind.Gyro, 0):
                Filter.Predict(sample.TimeS, sample.Vector, _accel);
                return default;
            case (ComponentKind.Mag, 0):
                return Filter.UpdateMag(sample.TimeS, sample.Vector);
            case (ComponentKind.Baro, 0):
                return Filter.UpdateBaro(sample.TimeS, sample.PressurePa);
            case (ComponentKind.Gnss, 0):
                return Filter.UpdateGnss(sample.TimeS, sample.GnssReading);
            default:
                return default;
        }
    }
}
