using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Parameters;
using ReliabOnboard.Mavlink.Translation;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Mavlink.Tests;

/// <summary>The frames are pymavlink's encoding of the values that the tests expect.</summary>
public class AirframeTranslatorTests
{
    private const string Outputs = "FD170000000101240000010000007E040E069E07D00700000000000000000046056635";
    private const string Target =
        "FD2400000001015300000100000098B87E3F7675CC3D00000000000000000000000000000000000000000000003F48C6";
    private const string Vibration = "FD190000000101F100000100000000000000000020410000F8410000A04103000000071C15";
    private const string Home = "FD1C0000000101F200009EFEEBEACCCEE85840E908000000000000000000000000000000803FAC78";
    private const string Wind = "FD080000000101A800000000B4420000A040A8B3";
    private const string WindCov = "FD100000000101E70000010000000000000000004040000080C03920";
    private const string Escs9To12 =
        "FD270000000101182B00000000000000000000000000000000000000000000000000EC13000000000000010001000100012441";

    private readonly ParameterTable _parameters = new();

    [Theory]
    [InlineData(Target, "target 0.2 0 0")]
    [InlineData(Vibration, "airframe 31 60 7")]
    [InlineData(Wind, "wind 0 -5")]
    [InlineData(WindCov, "wind 3 -4")]
    [InlineData(PeerFrames.Attitude, "attitude 0.25 -0.5 1.5")]
    [InlineData(PeerFrames.GlobalPositionInt, "position NaN NaN 12.5")]
    public void Each_message_comes_out_in_SI_units(string frame, string expected) =>
        Assert.Equal([expected], Translate(Firmware.ArduPilot, Checked(frame)));

    [Fact]
    public void Of_PX4s_vibration_only_the_last_axis_is_the_accelerometers() =>
        Assert.Equal(["airframe 20 9.81 7"], Translate(Firmware.Px4, Checked(Vibration)));

    [Fact]
    public void Outputs_become_commands_once_the_parameters_say_which_are_motors()
    {
        (string Name, double Value)[] copter =
        [
            ("FRAME_CLASS", 1), ("FRAME_TYPE", 0), ("MOT_PWM_MIN", 1000), ("MOT_PWM_MAX", 2000), ("MOT_SPIN_MIN", 0.15),
            ("MOT_SPIN_MAX", 0.95), ("SERVO1_FUNCTION", 33), ("SERVO2_FUNCTION", 34), ("SERVO4_FUNCTION", 35),
            ("SERVO9_FUNCTION", 36),
        ];
        Array.ForEach(copter, parameter => _parameters.Set(parameter.Name, parameter.Value));
        byte[][] frames = [Checked(Home), Checked(PeerFrames.Attitude), Checked(Escs9To12), Checked(Outputs)];
        Assert.DoesNotContain(Translate(Firmware.ArduPilot, frames), line => line[0] == 'm');
        _parameters.Settle();

        var samples = Translate(Firmware.ArduPilot, frames);

        Assert.Equal(
            ["motor0 0 NaN", "motor1 0.5 NaN", "motor2 1 NaN", "motor3 0.25 5100"], samples.Where(line => line[0] == 'm'));
        Assert.Contains("rotor0 0 1 1", samples);
        Assert.Contains("home -35.36326 149.16523", samples);
    }

    [Theory]
    [InlineData(3, 1)]
    [InlineData(3, 14)]
    [InlineData(12, 5 << 16)]
    public void An_aerobatic_mode_has_no_target(byte firmware, int mode)
    {
        var heartbeat = Convert.FromHexString(PeerFrames.Heartbeat);
        BitConverter.GetBytes(mode).CopyTo(heartbeat, 10);
        heartbeat[15] = firmware;

        Assert.Empty(Translate((Firmware)firmware, heartbeat, Checked(Target)));
    }

    private static byte[] Checked(string hex)
    {
        Assert.Equal(FrameStatus.Valid, FrameParser.Read(Convert.FromHexString(hex), out _));
        return Convert.FromHexString(hex);
    }

    /// <summary>The frames arrive 0.6 s apart.</summary>
    private List<string> Translate(Firmware firmware, params byte[][] frames)
    {
        var samples = new List<Sample>();
        var translator = new AirframeTranslator(new Address(1, 1), firmware, _parameters, samples.Add);
        foreach (var (index, bytes) in frames.Index())
        {
            translator.Accept(0.6 * index, new Frame(bytes));
        }

        return samples.ConvertAll(sample =>
            $"{sample.Source} {string.Join(' ', sample.Channels.Select((_, channel) => Math.Round(sample[channel], 5) + 0.0))}");
    }
}
