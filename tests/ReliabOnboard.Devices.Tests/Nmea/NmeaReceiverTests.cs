using System.Text;
using System.Text.Json;
using ReliabOnboard.Devices.Fixes;
using ReliabOnboard.Devices.Nmea;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Devices.Tests.Nmea;

public sealed class NmeaReceiverTests
{
    // The customary examples, with their published checksums.
    private const string Gga = "$GPGGA,123519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47\r\n";
    private const string Rmc = "$GPRMC,123519,A,4807.038,N,01131.000,E,022.4,084.4,230394,003.1,W*6A\r\n";

    [Theory]
    [InlineData(Rmc + Gga)]
    [InlineData(Gga + Rmc + Gga + Rmc)]
    public void An_epoch_gives_position_and_velocity_in_either_order(string text)
    {
        var reading = Read(text)[^1];

        Assert.Equal((48.1173, 11.516667, 545.4),
            (Math.Round(reading.LatitudeDeg, 6), Math.Round(reading.LongitudeDeg, 6), reading.AltitudeM));
        Assert.Equal((3, 8), (reading.Fix, reading.Satellites));
        Assert.Equal(1.1245, reading.VelocityNedMps.X, 1e-4);
        Assert.Equal(11.4686, reading.VelocityNedMps.Y, 1e-4);
        Assert.Equal(double.NaN, reading.VelocityNedMps.Z);
    }

    [Fact]
    public void A_lost_RMC_costs_the_velocity_and_not_the_position()
    {
        var readings =
            Read(Rmc + Gga + Framed(Gga[1..^5].Replace("123519", "123520")) + Framed(Gga[1..^5].Replace("123519", "123521")));

        Assert.Equal([true, false], readings.Select(reading => double.IsFinite(reading.GroundSpeedMps)));
    }

    [Theory]
    [InlineData("GPGGA,1,4807.038,N,01131.000,E,0,08,0.9,545.4,M,,M,,")]
    [InlineData("GPGGA,1,4807.038,N,01131.000,E,6,08,0.9,545.4,M,,M,,")]
    [InlineData("GPGGA,1,4807.038,N,01131.000,E,1,03,0.9,545.4,M,,M,,")]
    [InlineData("GPGGA,1,4807.038,N,01131.000,E,1,08,99.9,545.4,M,,M,,")]
    [InlineData("GPGGA,1,4807.038,,01131.000,E,1,08,0.9,545.4,M,,M,,")]
    [InlineData("GPGGA,1,4877.038,N,01131.000,E,1,08,0.9,545.4,M,,M,,")]
    [InlineData("GPGGA,1,99999999999999999999999999999999999999999,N,01131.000,E,1,08,0.9,545.4,M,,M,,")]
    [InlineData("GPGGA,1,4807.038,N,01131.000,E,1,08,0.9,NaN,M,,M,,")]
    [InlineData("GPGGA")]
    public void Stale_guessed_vague_or_malformed_coordinates_are_no_fix(string body) =>
        Assert.False(Assert.Single(Read(Framed(body))).HasFix);

    [Fact]
    public void Only_a_right_checksum_passes_and_binary_ahead_of_it_does_no_harm()
    {
        Assert.Empty(Read(Gga[..^5] + "\r\n" + Gga.Replace("*47", "*48") + "$" + new string('9', 5000)));
        Assert.Single(Read("µb\u0001$GP\u0007*$*x" + Gga));
    }

    [Fact]
    public void Accuracy_is_the_receiver_s_own_where_it_gives_one()
    {
        var readings = Read(Gga + Framed("GPGST,123519,1.8,,,,0.3,0.4,0.9") + Gga);

        Assert.Equal([2.25, 0.5], readings.Select(reading => Math.Round(FixQuality.AccuracyM(reading), 9)));
        Assert.Equal((0.9, 0.9), (readings[1].VerticalAccuracyM, readings[1].Hdop));
    }

    // The counts and means are pynmeagps's, which takes a fix on three satellites for one too.
    [SharedTheory]
    [InlineData("quectel_ec25_fixloss")]
    [InlineData("ublox_f9p_mixed_ubx")]
    [InlineData("ublox_lea4h_fixloss")]
    [InlineData("ublox_m8n_bn880")]
    public void A_real_capture_gives_what_an_independent_reader_finds(string name)
    {
        var stream = JsonElement.Parse(File.ReadAllText(SharedData.PathOf("flights/manifest.json"))).EnumerateArray()
            .Single(entry => entry.GetProperty("name").GetString() == $"{name}.nmea").GetProperty("streams")[0];
        List<GnssReading> readings = [];
        var receiver = new NmeaReceiver(readings.Add);

        foreach (var chunk in File.ReadAllBytes(SharedData.PathOf($"flights/nmea/{name}.nmea")).Chunk(37))
        {
            receiver.Push(chunk);
        }

        var (fixes, mean) = (readings.FindAll(reading => reading.Fix >= 2), stream.GetProperty("mean"));
        Assert.Equal(stream.GetProperty("count").GetInt32(), readings.Count);
        Assert.Equal(stream.GetProperty("count_with_fix").GetInt32(), fixes.Count);
        Assert.Equal(mean.GetProperty("lat").GetDouble(), fixes.Average(fix => fix.LatitudeDeg), 1e-9);
        Assert.Equal(mean.GetProperty("lon").GetDouble(), fixes.Average(fix => fix.LongitudeDeg), 1e-9);
        Assert.Equal(mean.GetProperty("alt").GetDouble(), fixes.Average(fix => fix.AltitudeM), 1e-9);
        Assert.All(fixes.Skip(1).Where(fix => fix.HasFix), fix => Assert.True(double.IsFinite(fix.GroundSpeedMps)));
    }

    private static string Framed(string body) => $"${body}*{body.Aggregate(0, (sum, letter) => sum ^ letter):X2}\r\n";

    private static List<GnssReading> Read(string text)
    {
        List<GnssReading> readings = [];
        new NmeaReceiver(readings.Add).Push(Encoding.Latin1.GetBytes(text));
        return readings;
    }
}
