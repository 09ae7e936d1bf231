using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Parameters;
using ReliabOnboard.Mavlink.Translation;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Mavlink.Tests;

public class SampleTranslatorTests
{
    private const int PayloadStart = 10;

    [Theory]
    [InlineData(PeerFrames.RawImu, 0)]
    [InlineData(PeerFrames.ScaledImu, 0)]
    [InlineData(PeerFrames.ScaledImu2, 1)]
    [InlineData(PeerFrames.ScaledImu3, 2)]
    public void Imu_messages_come_out_in_SI_units(string frame, int unit) => Assert.Equal(
        [$"accel{unit} 0.980665 -1.96133 -9.80665", $"gyro{unit} 0.01 -0.02 0.03", $"mag{unit} 21 -5 43"], Describe(frame));

    [Theory]
    [InlineData(PeerFrames.ScaledPressure, "baro0 100050 21.5")]
    [InlineData(PeerFrames.ScaledPressure2, "baro1 100050 21.5")]
    [InlineData(PeerFrames.ScaledPressure3, "baro2 100050 21.5")]
    [InlineData(PeerFrames.GpsRawInt, "gnss0 47.397742 -8.545594 488.25 0 5 NaN 3 11")]
    [InlineData(PeerFrames.Gps2Raw, "gnss1 47.397742 -8.545594 488.25 0 5 NaN 3 11")]
    [InlineData(PeerFrames.BatteryStatus, "battery1 48 NaN NaN")]
    [InlineData(PeerFrames.ExtendedSysState, "vehicle NaN 1")]
    [InlineData(PeerFrames.SysStatus, "battery0 16.4 12.5 0.8", "link0 1")]
    [InlineData(PeerFrames.Heartbeat, "autopilot 1", "vehicle 1 1")]
    [InlineData(PeerFrames.HighresImu, "accel0 0.5 -1 -9.75", "gyro0 0.25 -0.5 0.125", "mag0 25 -12.5 50", "baro0 100050 21.5")]
    public void Other_messages_come_out_in_SI_units(string frame, params string[] expected) =>
        Assert.Equal(expected, Describe(frame));

    [Fact]
    public void Airspeed_counts_only_with_a_pitot()
    {
        Assert.Empty(Describe(PeerFrames.VfrHud));
        Assert.Contains("airspeed0 17.5", Describe(PeerFrames.SysStatus, PeerFrames.VfrHud));
    }

    [Fact]
    public void Zeros_are_no_sensor_until_it_has_shown_life()
    {
        var zeros = Patch(PeerFrames.ScaledImu2, 4, new byte[18]);

        var mags = Translate(Firmware.ArduPilot, zeros, PeerFrames.ScaledImu2, zeros).Where(Is(ComponentKind.Mag));

        Assert.Equal([43, 0], mags.Select(sample => sample[2]));
    }

    [Fact]
    public void A_fix_whose_time_stands_still_is_a_repeat_but_no_fix_is_news()
    {
        var later = Patch(PeerFrames.GpsRawInt, 0, 6);
        var lost = Patch(later, 28, 1);

        var samples = Translate(Firmware.ArduPilot, PeerFrames.GpsRawInt, PeerFrames.GpsRawInt, later, later, lost, lost);

        Assert.Equal([(0, 3), (2, 3), (4, 1), (5, 1)], samples.Select(sample => (sample.TimeS, sample.GnssReading.Fix)));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(12)]
    public void The_message_whose_voltage_cannot_wrap_speaks_for_the_first_battery(byte firmware)
    {
        var first = Patch(PeerFrames.BatteryStatus, 32, 0);

        var samples = Translate((Firmware)firmware, first, PeerFrames.SysStatus, first, PeerFrames.SysStatus);

        Assert.Equal([48, 48], samples.Where(Is(ComponentKind.Battery)).Select(sample => sample.VoltageV));
    }

    [Fact]
    public void The_selected_imu_gives_way_to_the_numbered_one()
    {
        var samples = Translate(
            Firmware.Px4, PeerFrames.ScaledImu, PeerFrames.HighresImu, PeerFrames.RawImu, PeerFrames.ScaledImu);

        Assert.Equal([0, 3], samples.Where(Is(ComponentKind.Gyro)).Select(sample => sample.TimeS));
    }

    [Theory]
    [InlineData(3, new[] { true, false })]
    [InlineData(12, new[] { true, false, false })]
    public void The_link_exists_once_it_has_been_up(byte firmware, bool[] expected)
    {
        var unhealthy = Patch(PeerFrames.SysStatus, 10, 0);
        var absent = Patch(unhealthy, 2, 0);

        var samples = Translate((Firmware)firmware, absent, unhealthy, PeerFrames.SysStatus, unhealthy, absent);

        Assert.Equal(expected, samples.Where(Is(ComponentKind.Link)).Select(sample => sample.IsUp));
    }

    [Fact]
    public void Another_sender_is_ignored() => Assert.Empty(Translate(Firmware.ArduPilot, Patch(PeerFrames.Heartbeat, -5, 2)));

    [Fact]
    public void A_failsafe_does_not_end_the_flight()
    {
        var samples = Translate(Firmware.ArduPilot, Beat(true, 3), Beat(true, 4), Beat(true, 5), Beat(true, 3), Beat(false, 3));

        Assert.Equal([false, true, true, false, false], Airborne(samples));
    }

    [Fact]
    public void An_autopilot_that_is_active_on_the_ground_is_judged_by_height()
    {
        var onGround = Patch(PeerFrames.GlobalPositionInt, 16, 0, 0);

        var samples = Translate(
            Firmware.ArduPilot,
            Beat(false, 4), Beat(true, 4), onGround, Beat(true, 4), PeerFrames.GlobalPositionInt, Beat(true, 4));

        Assert.Equal([false, null, false, true], Airborne(samples));
    }

    [Fact]
    public void A_rover_never_flies() =>
        Assert.Equal([false], Airborne(Translate(Firmware.ArduPilot, Patch(PeerFrames.Heartbeat, 4, 10))));

    private static string Beat(bool armed, byte state) => Patch(PeerFrames.Heartbeat, 6, armed ? (byte)0x80 : (byte)0, state);

    private static IEnumerable<bool?> Airborne(List<Sample> samples) =>
        samples.Where(Is(ComponentKind.Vehicle)).Select(sample => sample.Airborne);

    private static Func<Sample, bool> Is(ComponentKind kind) => sample => sample.Source.Kind == kind;

    // The checksum goes stale, which only the parser would mind.
    private static string Patch(string hex, int payloadOffset, params byte[] values)
    {
        var bytes = Convert.FromHexString(hex);
        values.CopyTo(bytes, PayloadStart + payloadOffset);
        return Convert.ToHexString(bytes);
    }

    /// <summary>The frames arrive a second apart.</summary>
    private static List<Sample> Translate(Firmware firmware, params string[] frames)
    {
        var samples = new List<Sample>();
        var parameters = new ParameterTable();
        parameters.Set("CAL_MAG1_PRIO", 50);
        parameters.Set("CAL_MAG2_PRIO", 50);
        parameters.Settle();
        var translator = new SampleTranslator(new Address(1, 1), firmware, parameters, samples.Add);
        foreach (var (timeS, hex) in frames.Index())
        {
            translator.Accept(timeS, new Frame(Convert.FromHexString(hex)));
        }

        return samples;
    }

    private static List<string> Describe(params string[] frames)
    {
        Assert.All(frames, hex => Assert.Equal(FrameStatus.Valid, FrameParser.Read(Convert.FromHexString(hex), out _)));
        return [.. Translate(Firmware.ArduPilot, frames).Select(sample => $"{sample.Source} {string.Join(' ', Values(sample))}")];
    }

    private static IEnumerable<double> Values(Sample sample) =>
        Enumerable.Range(0, sample.Channels.Count).Where(channel => !SelfReports.IsLeftOut(sample, channel))
            .Select(channel => Math.Round(sample[channel], 7));
}
