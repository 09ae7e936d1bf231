using System.Globalization;
using ReliabOnboard.Mavlink.Airframes;
using ReliabOnboard.Mavlink.Messages;

namespace ReliabOnboard.Mavlink.Tests;

/// <summary>Each aircraft has only the parameters that a live link asks for.</summary>
public class MotorLayoutTests
{
    private const string Plane = "TECS_CLMB_MAX=5 THR_MIN=0 THR_MAX=75 SERVO3_FUNCTION=70 SERVO3_MIN=1100 SERVO3_MAX=1900 ";
    private const string QuadPlane = Plane + "Q_ENABLE=1 Q_FRAME_CLASS=1 Q_FRAME_TYPE=1 Q_M_PWM_MIN=1000 Q_M_PWM_MAX=2000 "
        + "Q_M_SPIN_MIN=0.1 Q_M_SPIN_MAX=0.9 SERVO5_FUNCTION=33 SERVO6_FUNCTION=34 SERVO7_FUNCTION=36 SERVO8_FUNCTION=35 ";

    [Fact]
    public void Every_frame_has_its_motors_and_balances_in_a_hover()
    {
        var frames = (
            from frameClass in Enumerable.Range(0, 20)
            from type in Enumerable.Range(0, 20)
            let places = FrameTable.Of(frameClass, type)
            where places.Length > 0
            select (frameClass, places)).ToList();

        Assert.NotEmpty(frames);
        Assert.All(frames, frame =>
        {
            Assert.Equal(FrameTable.MotorsOf(frame.frameClass), frame.places.Length);
            Assert.Equal(0, frame.places.Sum(place => place.Spin));
            Assert.Equal(0, frame.places.Sum(place => place.Forward), 0.05);
            Assert.Equal(0, frame.places.Sum(place => place.Right), 0.05);
        });
    }

    [Fact]
    public void A_QuadPlane_has_its_forward_motor_after_its_lift_motors()
    {
        var layout = ArduPilotLayout.Of(Asked(Firmware.ArduPilot, QuadPlane), 0)!;

        Assert.Equal([4, 5, 7, 6, 2], Enumerable.Range(0, layout.Count).Select(motor => layout[motor].Channel));
        Assert.Equal((new MotorOutput(4, 1100, 1900), new MotorOutput(2, 1100, 1700)), (layout[0], layout[4]));
        Assert.Equal(new RotorPlace(0.7071, -0.7071, -1), layout.Places[2]);
    }

    [Theory]
    [InlineData(QuadPlane + "Q_TILT_MASK=3")]
    [InlineData("H_COL_MAX=1750 FRAME_CLASS=6")]
    [InlineData("FRAME_CLASS=7 MOT_SPIN_MIN=0.15 MOT_SPIN_MAX=0.95 MOT_PWM_MIN=1000 MOT_PWM_MAX=2000")]
    public void A_frame_that_steers_by_other_means_has_no_motors_to_watch(string parameters) =>
        Assert.Equal(0, ArduPilotLayout.Of(Asked(Firmware.ArduPilot, parameters), 0)!.Count);

    [Fact]
    public void A_reversed_throttle_is_open_at_its_shortest_pulse() =>
        Assert.Equal(1, ArduPilotLayout.Of(Asked(Firmware.ArduPilot, Plane + "SERVO3_REVERSED=1"), 0)![0].CommandOf(1300));

    [Fact]
    public void PX4_gives_each_rotor_its_place_and_output_and_a_pusher_comes_last()
    {
        var layout = Px4Layout.Of(Asked(
            Firmware.Px4,
            "CA_AIRFRAME=2 CA_ROTOR_COUNT=2 CA_ROTOR0_AX=1 CA_ROTOR0_AZ=0 CA_ROTOR1_AX=0 CA_ROTOR1_AZ=-1 CA_ROTOR1_PX=0.2 "
            + "CA_ROTOR1_PY=-0.3 CA_ROTOR1_KM=-0.05 PWM_MAIN_FUNC5=101 PWM_MAIN_MIN5=1100 PWM_MAIN_MAX5=1900 PWM_AUX_FUNC2=102 "
            + "PWM_AUX_TIM0=-3 DSHOT_MIN=0"))!;

        Assert.Equal([new RotorPlace(0.2, -0.3, -0.05)], layout.Places);
        Assert.Equal((new MotorOutput(1, 0, 1999), new MotorOutput(4, 1100, 1900)), (layout[0], layout[1]));
    }

    private static ParameterList Asked(Firmware firmware, string parameters) => new(parameters
        .Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('='))
        .Where(pair => LayoutParameters.For(firmware).Contains(pair[0]))
        .ToDictionary(pair => pair[0], pair => double.Parse(pair[1], CultureInfo.InvariantCulture)));
}
