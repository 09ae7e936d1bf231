using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;

namespace ReliabOnboard.Mavlink.Tests;

public class FrameParserTests
{
    public static TheoryData<string> Heartbeats =>
        [PeerFrames.HeartbeatVersion1, PeerFrames.Heartbeat, PeerFrames.SignedHeartbeat];

    [Theory]
    [MemberData(nameof(Heartbeats))]
    public void Reads_both_versions_and_steps_over_a_signature(string hex)
    {
        var bytes = Convert.FromHexString(hex);

        Assert.Equal(FrameStatus.Valid, FrameParser.Read([.. bytes, 1, 2, 3], out var frame));

        Assert.Equal((bytes.Length, new Address(1, 1), MessageId.Heartbeat), (frame.Length, frame.Sender, frame.Id));
        Assert.Equal(
            new Heartbeat(2, Firmware.ArduPilot, Armed: true, SystemState.Active, CustomMode: 5), Heartbeat.Read(frame.Payload));
    }

    [Theory]
    [MemberData(nameof(Heartbeats))]
    public void Part_of_a_frame_is_incomplete(string hex)
    {
        var bytes = Convert.FromHexString(hex);

        Assert.All(Enumerable.Range(0, bytes.Length), length =>
            Assert.Equal(FrameStatus.Incomplete, FrameParser.Read(bytes.AsSpan(0, length), out _)));
    }

    [Fact]
    public void No_flipped_bit_leaves_a_frame_valid()
    {
        for (var bit = 0; bit < 4 * PeerFrames.GpsRawInt.Length; bit++)
        {
            var bytes = Convert.FromHexString(PeerFrames.GpsRawInt);
            bytes[bit / 8] ^= (byte)(1 << (bit % 8));

            Assert.NotEqual(FrameStatus.Valid, FrameParser.Read(bytes, out _));
        }
    }

    [Fact]
    public void Reads_attitude_height_and_boot_time()
    {
        var attitude = new Frame(Convert.FromHexString(PeerFrames.Attitude));
        var position = new Frame(Convert.FromHexString(PeerFrames.GlobalPositionInt));

        Assert.Equal(0, FrameParser.Find(Convert.FromHexString(PeerFrames.GlobalPositionInt)));
        Assert.Equal(new(0.25, -0.5, 1.5), FlightReports.RollPitchYawRad(attitude.Payload));
        Assert.Equal(12.5, FlightReports.HeightAboveHomeM(position.Payload));
        Assert.Equal(2.5, MessageCatalogue.BootTimeS(position.Id, position.Payload));
    }
}
