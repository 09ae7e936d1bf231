using System.Text;
using ReliabOnboard.Devices.Receivers;
using ReliabOnboard.Devices.Tests.Support;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Rig;

namespace ReliabOnboard.Devices.Tests.Receivers;

public sealed class UbxTests
{
    private static readonly byte[] Nmea = NmeaTalker.Epoch(0, new GnssReading(10, 20, 30, Vec3.Zero, Fix: 3, Satellites: 9));

    // The peer is ubxtool, of gpsd, which prints each message's fields as they are.
    [SharedTheory]
    [InlineData("m8_monhw.ubx")]
    [InlineData("zed_f9r.ubx")]
    public void Every_epoch_of_a_real_capture_agrees_with_another_decoder(string name)
    {
        var path = SharedData.PathOf($"flights/ubx/{name}");
        var expected = UbxTool.Epochs(path);

        var readings = Read(File.ReadAllBytes(path)).FindAll(reading => !double.IsNaN(reading.SpeedAccuracyMps));

        Assert.InRange(expected.Count, 7, 1000);
        Assert.Equal(expected, readings);
    }

    [Theory]
    [InlineData(3, 0x01, 3)]
    [InlineData(4, 0x01, 3)]
    [InlineData(2, 0x01, 2)]
    [InlineData(3, 0x00, 1)]
    [InlineData(1, 0x01, 1)]
    [InlineData(5, 0x01, 1)]
    public void Only_a_measured_position_that_the_receiver_stands_by_is_a_fix(byte type, byte flags, int fix) =>
        Assert.Equal(fix, Assert.Single(Read(UbxMessages.Position(type, flags))).Fix);

    [Theory]
    [InlineData(0x0A09, 60, "22:09", 2, double.NaN)]
    [InlineData(0x0A38, 52, "1:02 5:01 29:03", 3, double.NaN)]
    [InlineData(0x0A38, 44, "1:02 5:02", double.NaN, double.NaN)]
    [InlineData(0x0103, 16, "7:10", double.NaN, 2)]
    [InlineData(0x2709, 12, "0:01 4:03 8:07", 1, 3)]
    [InlineData(0x2709, 4, "0:02 1:2D", 2, 2)]
    [InlineData(0x2709, 4, "0:02 1:24", double.NaN, double.NaN)]
    public void Jamming_and_spoofing_go_with_the_next_readings_in_either_protocol_until_they_are_stale(
        ushort message, int length, string bytes, double jamming, double spoofing)
    {
        var payload = new byte[length];
        foreach (var pair in bytes.Split(' ').Select(pair => pair.Split(':')))
        {
            payload[int.Parse(pair[0], null)] = Convert.FromHexString(pair[1])[0];
        }

        var later = Enumerable.Repeat(UbxMessages.Position(), 100).SelectMany(frame => frame);
        var readings = Read([.. UbxMessages.Frame(message, payload), .. Nmea, .. later]);

        Assert.All(readings[..2], reading => Assert.Equal((jamming, spoofing), (reading.Jamming, reading.Spoofing)));
        Assert.Equal((double.NaN, double.NaN), (readings[^1].Jamming, readings[^1].Spoofing));
    }

    [Fact]
    public void An_epoch_in_both_protocols_is_one_reading_and_NMEA_stands_in_for_a_damaged_one()
    {
        var damaged = UbxMessages.Position();
        damaged[30]++;

        var readings = Read([.. UbxMessages.Position(), .. Nmea, .. damaged, .. Nmea, .. UbxMessages.Position(), .. Nmea]);

        Assert.Equal([47.5, 10, 47.5], readings.Select(reading => reading.LatitudeDeg));
    }

    [Fact]
    public void A_message_that_is_cut_short_or_a_false_start_costs_no_other()
    {
        var whole = UbxMessages.Position();

        Assert.Equal(3, Read([.. whole[..40], .. whole, 0xB5, .. whole, 0xB5, 0x62, 1, 7, .. whole]).Count);
    }

    [Fact]
    public void Gpsd_s_repeats_of_an_epoch_are_dropped_and_a_second_receiver_is_refused()
    {
        List<GnssReading> readings = [];
        var receiver = new GpsdReceiver(readings.Add);
        const string Report = """{"class":"TPV","device":"/dev/a","mode":3,"time":"1","lat":1,"lon":2,"altMSL":3}""" + "\r\n";

        receiver.Push("""{"class":"SKY","uSat":9,"hdop":1.25}"""u8 + "\n"u8 + """{"class":"GST","lat":3,"lon":4}"""u8 + "\n"u8);
        receiver.Push(Encoding.ASCII.GetBytes(
            Report + Report + Report[..30] + "\n" + Report.Replace("\"1\"", "\"2\",\"status\":5")));

        Assert.Equal([3, 1], readings.Select(reading => reading.Fix));
        Assert.Equal((9, 1.25, 5), (readings[0].Satellites, readings[0].Hdop, readings[0].HorizontalAccuracyM));
        var error = Assert.Throws<IOException>(() => receiver.Push(Encoding.ASCII.GetBytes(Report.Replace("/a", "/b"))));
        Assert.Equal("gpsd has both /dev/a and /dev/b. Name one with 'port'", error.Message);
    }

    private static List<GnssReading> Read(byte[] bytes)
    {
        List<GnssReading> readings = [];
        new PortReceiver(readings.Add).Push(bytes);
        return readings;
    }
}
