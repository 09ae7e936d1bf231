using ReliabOnboard.Monitoring.Samples;
using static ReliabOnboard.Mavlink.Airframes.ParameterList;

namespace ReliabOnboard.Mavlink.Airframes;

/// <summary>The motors of PX4, from its control allocation or, before that came in 1.13, from the airframe's number.</summary>
internal static class Px4Layout
{
    private const int Outputs = 16;
    private const int MostRotors = 12;
    private const int Motor1 = 101;
    private const int Timers = 8;
    private const double DShotFull = 1999;

    // CA_AIRFRAME. The others tilt their rotors or themselves, or do not fly.
    private const int Multirotor = 0;
    private const int FixedWing = 1;
    private const int StandardVtol = 2;
    private const int Tiltrotor = 3;
    private const int Tailsitter = 4;

    private static readonly string[] Banks = ["PWM_MAIN", "PWM_AUX", "UAVCAN_EC", "SIM_GZ_EC"];

    /// <returns>Null until the parameters say what kind of aircraft it is.</returns>
    public static MotorLayout? Of(ParameterList p) =>
        p.Has("CA_AIRFRAME") && p["SYS_CTRL_ALLOC"] != 0 ? Allocated(p) : p.Has("SYS_AUTOSTART") ? Mixed(p) : null;

    private static MotorLayout Allocated(ParameterList p)
    {
        var airframe = (int)p["CA_AIRFRAME"];
        var layout = Bare(p, hasWing: airframe is FixedWing or StandardVtol or Tiltrotor or Tailsitter);
        var all = Enumerable.Range(0, (int)Math.Min(FirstPositive(p["CA_ROTOR_COUNT"]), MostRotors)).ToList();
        if (airframe is not (Multirotor or FixedWing or StandardVtol))
        {
            return layout;
        }

        var engines = all.FindAll(rotor => airframe == FixedWing || Math.Abs(Of(rotor, "AX")) > Math.Abs(Of(rotor, "AZ")));
        var rotors = all.Except(engines).ToList();
        RotorPlace[] places = [.. rotors.Select(rotor => new RotorPlace(Of(rotor, "PX"), Of(rotor, "PY"), Of(rotor, "KM")))];
        return layout with
        {
            Rotors = [.. rotors.Select(rotor => OutputOf(p, rotor))],
            Engines = [.. engines.Select(rotor => OutputOf(p, rotor))],
            Actuators = [.. rotors, .. engines],
            Places = places.All(place => double.IsFinite(place.Forward + place.Right + place.Spin)) ? places : [],
        };

        double Of(int rotor, string what) => p[$"CA_ROTOR{rotor}_{what}"];
    }

    private static MotorOutput OutputOf(ParameterList p, int rotor)
    {
        foreach (var bank in Banks)
        {
            for (var output = 1; output <= Outputs; output++)
            {
                if (p[$"{bank}_FUNC{output}"] == Motor1 + rotor)
                {
                    var isDShot = Enumerable.Range(0, Timers).Any(timer => p[$"{bank}_TIM{timer}"] is >= -5 and <= -2);
                    return isDShot ? DShot(p, output - 1)
                        : p.Has($"{bank}_MAX{output}") ? new(output - 1, p[$"{bank}_MIN{output}"], p[$"{bank}_MAX{output}"])
                        : new(output - 1, 1000, 2000);
                }
            }
        }

        return new MotorOutput(-1, 0, 1);
    }

    // The old mixers number these frames' motors as ArduPilot does.
    private static MotorLayout Mixed(ParameterList p)
    {
        const int Quadrotor = 2, Hexarotor = 13, Octorotor = 14;
        var (type, family) = ((int)p["MAV_TYPE"], (int)p["SYS_AUTOSTART"] / 1000);
        var places = (type, family) switch
        {
            (Quadrotor, 5) => FrameTable.Of(FrameTable.Quad, FrameTable.Plus),
            (Quadrotor, _) when !(p["MOT_ORDERING"] > 0) => FrameTable.Of(FrameTable.Quad, FrameTable.X),
            (Hexarotor, 6 or 7) => FrameTable.Of(FrameTable.Hexa, family == 6 ? FrameTable.X : FrameTable.Plus),
            (Octorotor, 8 or 9) => FrameTable.Of(FrameTable.Octa, family == 8 ? FrameTable.X : FrameTable.Plus),
            _ => [],
        };
        var count = type switch { Quadrotor => 4, Hexarotor => 6, Octorotor => 8, _ => 0 };
        return Bare(p, hasWing: type is 1 or (>= 19 and <= 25)) with
        {
            Places = places,
            Rotors =
            [
                .. Enumerable.Range(0, count).Select(channel => p["DSHOT_CONFIG"] > 0 ? DShot(p, channel) : new MotorOutput(
                    channel,
                    FirstPositive(p[$"PWM_MAIN_MIN{channel + 1}"], p["PWM_MAIN_MIN"], p["PWM_MIN"], 1000),
                    FirstPositive(p[$"PWM_MAIN_MAX{channel + 1}"], p["PWM_MAIN_MAX"], p["PWM_MAX"], 2000))),
            ],
        };
    }

    private static MotorOutput DShot(ParameterList p, int channel) =>
        new(channel, FirstPositive(p["DSHOT_MIN"]) * DShotFull, DShotFull);

    private static MotorLayout Bare(ParameterList p, bool hasWing) => new(hasWing, new Homing(
        FirstPositive(hasWing ? p["FW_AIRSPD_TRIM"] : p["MPC_XY_CRUISE"], Homing.Usual.SpeedMps),
        FirstPositive(p["RTL_RETURN_ALT"], Homing.Usual.HeightM),
        FirstPositive(p["MPC_Z_V_AUTO_DN"], p["MPC_Z_VEL_MAX_DN"], Homing.Usual.DescentMps),
        FirstPositive(p["MPC_LAND_ALT2"], Homing.Usual.FinalHeightM),
        FirstPositive(p["MPC_LAND_SPEED"], Homing.Usual.FinalDescentMps)))
    {
        Expo = FirstPositive(p["THR_MDL_FAC"]),
        IsBankUnknown = true,
    };
}
