using ReliabOnboard.Monitoring.Samples;
using static ReliabOnboard.Mavlink.Airframes.ParameterList;

namespace ReliabOnboard.Mavlink.Airframes;

/// <summary>The motors of ArduCopter from 3.1 and of ArduPlane, from their parameters.</summary>
internal static class ArduPilotLayout
{
    private const int Outputs = 16;

    // SRV_Channel.h
    private const int Motor1 = 33;
    private const int Motor9 = 82;
    private const int Throttle = 70;
    private const int ThrottleLeft = 73;
    private const int ThrottleRight = 74;

    // The default of MOT_THST_EXPO, which fits the usual propellers and ESCs.
    private const double UsualExpo = 0.65;

    /// <param name="builtFor">Before 3.5 the frame's class was compiled in, and is no parameter. Zero if it is not known.</param>
    /// <returns>Null for what is neither a copter nor a plane.</returns>
    public static MotorLayout? Of(ParameterList p, int builtFor) =>
        p.Has("TECS_CLMB_MAX") || p.Has("ARSPD_FBW_MIN") ? Plane(p)
        : p.Has("H_COL_MAX") ? new MotorLayout(HasWing: false, CopterHoming(p))
        : p.Has("FRAME_CLASS") && p.Has("MOT_SPIN_MAX") ? Copter(p)
        : p.Has("FRAME") && p.Has("RC3_MAX") ? OldCopter(p, builtFor)
        : null;

    private static MotorLayout Copter(ParameterList p) =>
        WithRotors(new MotorLayout(HasWing: false, CopterHoming(p)), p, "", "MOT_", (p["RC3_MIN"], p["RC3_MAX"]));

    private static MotorLayout OldCopter(ParameterList p, int builtFor)
    {
        var (least, most) = p["MOT_PWM_MAX"] > 0 ? (p["MOT_PWM_MIN"], p["MOT_PWM_MAX"]) : (p["RC3_MIN"], p["RC3_MAX"]);
        var idle = double.Lerp(least, most, FirstPositive(p["MOT_SPIN_MIN"], p["THR_MIN"] / 1000));
        var curveTop = p["MOT_TCRV_ENABLE"] == 1 ? p["MOT_TCRV_MAXPCT"] / 100 : 1;
        var full = double.Lerp(least, most, FirstPositive(p["MOT_SPIN_MAX"], p["MOT_THST_MAX"], curveTop));

        // Whatever the class, the first four outputs drive motors. A tricopter leaves one of them idle.
        var count = builtFor == 0 ? 4 : FrameTable.MotorsOf(builtFor);
        return new MotorLayout(HasWing: false, CopterHoming(p))
        {
            Rotors = full > idle ? [.. Enumerable.Range(0, count).Select(channel => new MotorOutput(channel, idle, full))] : [],
            Places = full > idle ? FrameTable.Of(builtFor, (int)p["FRAME"]) : [],
            Expo = p.Has("MOT_THST_EXPO") ? p["MOT_THST_EXPO"] : UsualExpo,
        };
    }

    private static MotorLayout Plane(ParameterList p)
    {
        var cruiseMps = FirstPositive(p["AIRSPEED_CRUISE"], p["TRIM_ARSPD_CM"] / 100, 12);
        var layout = new MotorLayout(HasWing: true, Homing.Usual with { SpeedMps = cruiseMps });
        if (!(p["Q_ENABLE"] > 0))
        {
            return layout with { Engines = Engines(p) };
        }

        // Rotors that tilt, or a whole aircraft that does, lift and pull by turns.
        if (p["Q_TILT_MASK"] > 0 || p["Q_TAILSIT_ENABLE"] > 0 || p["Q_TAILSIT_MOTMX"] > 0)
        {
            return layout;
        }

        layout = WithRotors(layout, p, "Q_", "Q_M_", (p["Q_THR_MIN_PWM"], p["Q_THR_MAX_PWM"]));
        return layout.Rotors.Count == 0 ? layout : layout with { Engines = Engines(p) };
    }

    private static MotorLayout WithRotors(
        MotorLayout layout, ParameterList p, string frame, string motors, (double, double) usual)
    {
        // DShot (4 to 7) and the scaled types after it always show as 1000 to 2000; 3 is brushed.
        var (least, most) = p[motors + "PWM_TYPE"] >= 4 ? (1000, 2000)
            : p[motors + "PWM_MAX"] > 0 ? (p[motors + "PWM_MIN"], p[motors + "PWM_MAX"])
            : usual;
        var (idle, full) = (double.Lerp(least, most, p[motors + "SPIN_MIN"]), double.Lerp(least, most, p[motors + "SPIN_MAX"]));
        var frameClass = (int)p[frame + "FRAME_CLASS"];
        int[] channels =
        [
            .. Enumerable.Range(0, FrameTable.MotorsOf(frameClass))
                .Select(motor => ChannelsOf(p, motor < 8 ? Motor1 + motor : Motor9 + motor - 8).FirstOrDefault(-1)),
        ];

        // On a first start the functions are logged before they are given their defaults, which are in order.
        if (frame == "" && channels.All(channel => channel < 0) && p["SERVO1_FUNCTION"] == 0)
        {
            channels = [.. Enumerable.Range(0, channels.Length)];
        }

        return !(full > idle) || channels.Contains(-1) ? layout : layout with
        {
            Rotors = [.. channels.Select(channel => new MotorOutput(channel, idle, full))],
            Places = p.Has(frame + "FRAME_TYPE") ? FrameTable.Of(frameClass, (int)p[frame + "FRAME_TYPE"]) : [],
            Expo = p.Has(motors + "THST_EXPO") ? p[motors + "THST_EXPO"] : UsualExpo,
        };
    }

    private static MotorOutput[] Engines(ParameterList p)
    {
        // Before 3.8 the throttle was always the third output.
        var (name, channels) = p.Has("SERVO3_FUNCTION")
            ? ("SERVO", ChannelsOf(p, ThrottleLeft).Take(1).Concat(ChannelsOf(p, ThrottleRight).Take(1)).ToList())
            : ("RC", [2]);
        return
        [
            .. (channels.Count > 0 ? channels : ChannelsOf(p, Throttle).Take(1))
                .Select(channel => Engine(p, channel, $"{name}{channel + 1}_"))
                .Where(output => Math.Abs(output.Full - output.Idle) > 0),
        ];
    }

    private static MotorOutput Engine(ParameterList p, int channel, string output)
    {
        var isReversed = p[output + "REVERSED"] == 1 || p[output + "REV"] == -1;
        var (off, open) = isReversed ? (p[output + "MAX"], p[output + "MIN"]) : (p[output + "MIN"], p[output + "MAX"]);

        // With reverse thrust, the trim is where the propeller stops.
        off = p["THR_MIN"] < 0 ? p[output + "TRIM"] : off;
        return new MotorOutput(channel, off, double.Lerp(off, open, p["THR_MAX"] / 100));
    }

    private static IEnumerable<int> ChannelsOf(ParameterList p, int function) =>
        Enumerable.Range(0, Outputs).Where(channel => p[$"SERVO{channel + 1}_FUNCTION"] == function);

    private static Homing CopterHoming(ParameterList p) => new(
        FirstPositive(p["RTL_SPEED"] / 100, p["WPNAV_SPEED"] / 100, Homing.Usual.SpeedMps),
        FirstPositive(p["RTL_ALT"] / 100, Homing.Usual.HeightM),
        FirstPositive(p["LAND_SPEED_HIGH"] / 100, p["WPNAV_SPEED_DN"] / 100, Homing.Usual.DescentMps),
        FirstPositive(p["LAND_ALT_LOW"] / 100, Homing.Usual.FinalHeightM),
        FirstPositive(p["LAND_SPEED"] / 100, Homing.Usual.FinalDescentMps));
}
