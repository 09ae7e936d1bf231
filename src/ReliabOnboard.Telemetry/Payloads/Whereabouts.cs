using System.Text.Json;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;

namespace ReliabOnboard.Telemetry.Payloads;

/// <summary>Where the aircraft is and what it is doing, which goes with each risk over MQTT. NaN is "not known".</summary>
/// <param name="sendsPosition">Otherwise no latitude or longitude is even kept.</param>
internal sealed class Whereabouts(bool sendsPosition)
{
    // A reading that has not been renewed for this long would pass for the present.
    private const double StaleS = 5;

    // A tenth of a metre.
    private const int DegreeDecimals = 6;

    private (double TimeS, double Lat, double Lon) _estimate = (double.NaN, double.NaN, double.NaN);
    private (double TimeS, double Lat, double Lon) _fix = (double.NaN, double.NaN, double.NaN);
    private (double Lat, double Lon) _home = (double.NaN, double.NaN);
    private (double TimeS, double Metres) _height = (double.NaN, double.NaN);
    private (double TimeS, double Volts, double Charge) _battery = (double.NaN, double.NaN, double.NaN);
    private string? _mode;

    public static bool Wants(in MonitorInput input) => input.Control is AutopilotReport || (input.IsSample
        && input.Sample.Source is { Kind: ComponentKind.Position or ComponentKind.Home or ComponentKind.Gnss }
            or { Kind: ComponentKind.Battery, Index: 0 });

    public void Hear(in MonitorInput input)
    {
        var sample = input.Sample;
        switch (sample.Source.Kind)
        {
            case var _ when input.Control is AutopilotReport report:
                _mode = report.Mode;
                break;
            case ComponentKind.Position:
                _height = (sample.TimeS, sample[2]);
                _estimate = IsToSend(sample[0], sample[1]) ? (sample.TimeS, sample[0], sample[1]) : _estimate;
                break;
            case ComponentKind.Gnss when sample.GnssReading.HasFix && IsToSend(sample[0], sample[1]):
                _fix = (sample.TimeS, sample[0], sample[1]);
                break;
            case ComponentKind.Home when IsToSend(sample[0], sample[1]):
                _home = (sample[0], sample[1]);
                break;
            case ComponentKind.Battery:
                _battery = (sample.TimeS, sample.VoltageV, sample.RemainingFraction);
                break;
        }
    }

    /// <summary>A position that is no longer known stays, so that there is always a last one, and says its age.</summary>
    public void WriteTo(Utf8JsonWriter json, double nowS)
    {
        var (foundS, lat, lon) = double.IsNaN(_estimate.TimeS) || _fix.TimeS > _estimate.TimeS + StaleS ? _fix : _estimate;
        (string Name, double Value, int Decimals)[] figures =
        [
            ("lat", lat, DegreeDecimals), ("lon", lon, DegreeDecimals),
            ("position_age_s", nowS - foundS > StaleS ? nowS - foundS : double.NaN, 0),
            ("home_lat", _home.Lat, DegreeDecimals), ("home_lon", _home.Lon, DegreeDecimals),
            ("height_m", nowS - _height.TimeS < StaleS ? _height.Metres : double.NaN, 1),
            ("battery_v", nowS - _battery.TimeS < StaleS ? _battery.Volts : double.NaN, 1),
            ("charge", nowS - _battery.TimeS < StaleS ? _battery.Charge : double.NaN, 2),
        ];
        json.WriteStartObject("flight");
        foreach (var (name, value, decimals) in figures.Where(figure => double.IsFinite(figure.Value)))
        {
            json.WriteNumber(name, Math.Round(value, decimals));
        }

        if (_mode is not null)
        {
            json.WriteString("mode", _mode);
        }

        json.WriteEndObject();
    }

    // Autopilots give 0, 0 before they know.
    private bool IsToSend(double lat, double lon) =>
        sendsPosition && Math.Abs(lat) <= 90 && Math.Abs(lon) <= 180 && (lat, lon) != (0, 0);
}
