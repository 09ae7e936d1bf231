using ReliabOnboard.Mavlink.Messages;

namespace ReliabOnboard.Mavlink.Airframes;

/// <summary>The parameters that a live link asks for, to learn the motors.</summary>
internal static class LayoutParameters
{
    public static IEnumerable<string> For(Firmware firmware) => firmware == Firmware.Px4 ? Px4() : ArduPilot();

    private static IEnumerable<string> ArduPilot() =>
    [
        .. Numbered("SERVO#_", 1, 16, "FUNCTION"),
        .. Numbered("SERVO#_", 1, 8, "MIN MAX TRIM REVERSED"),
        .. Named("", "RC3_MIN RC3_MAX THR_MIN THR_MAX AIRSPEED_CRUISE TRIM_ARSPD_CM"),
        .. Named("", "RTL_SPEED RTL_ALT WPNAV_SPEED WPNAV_SPEED_DN LAND_SPEED LAND_SPEED_HIGH LAND_ALT_LOW"),
        .. Named("Q_", "ENABLE TILT_MASK TAILSIT_ENABLE TAILSIT_MOTMX FRAME_CLASS FRAME_TYPE THR_MIN_PWM THR_MAX_PWM"),
        .. Named("Q_M_", "PWM_TYPE PWM_MIN PWM_MAX THST_EXPO SPIN_MIN SPIN_MAX"),
        .. Named("", "H_COL_MAX FRAME_CLASS FRAME_TYPE"),
        .. Named("MOT_", "PWM_TYPE PWM_MIN PWM_MAX THST_EXPO SPIN_MIN SPIN_MAX"),
        "TECS_CLMB_MAX",
    ];

    private static IEnumerable<string> Px4() =>
    [
        .. Numbered("CA_ROTOR#_", 0, 12, "PX PY KM AX AZ"),
        .. from bank in Named("", "PWM_MAIN PWM_AUX UAVCAN_EC")
           from name in Named($"{bank}_", "FUNC# MIN# MAX#")
           from numbered in Numbered(name, 1, 8, "")
           select numbered,
        .. Numbered("PWM_MAIN_TIM#", 0, 3, ""),
        .. Numbered("PWM_AUX_TIM#", 0, 3, ""),
        .. Named("", "DSHOT_MIN DSHOT_CONFIG THR_MDL_FAC PWM_MAIN_MIN PWM_MAIN_MAX MOT_ORDERING FW_AIRSPD_TRIM RTL_RETURN_ALT"),
        .. Named("MPC_", "XY_CRUISE Z_V_AUTO_DN Z_VEL_MAX_DN LAND_ALT2 LAND_SPEED"),
        .. Named("", "MAV_TYPE SYS_CTRL_ALLOC CA_ROTOR_COUNT CA_AIRFRAME SYS_AUTOSTART"),
    ];

    private static IEnumerable<string> Named(string prefix, string endings) =>
        endings.Split(' ').Select(ending => prefix + ending);

    private static IEnumerable<string> Numbered(string prefix, int first, int count, string endings) =>
        Enumerable.Range(first, count).SelectMany(number => Named(prefix.Replace("#", $"{number}"), endings));
}
