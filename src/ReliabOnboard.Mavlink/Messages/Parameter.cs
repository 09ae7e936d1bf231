namespace ReliabOnboard.Mavlink.Messages;

/// <summary>A whole-numbered parameter of the autopilot; we touch no others.</summary>
/// <param name="Type">MAV_PARAM_TYPE, which a write must repeat.</param>
internal sealed record Parameter(string Name, byte Type, int Value)
{
    public const int NameLength = 16;

    private const byte Real32 = 9;

    public static Parameter Read(Payload payload, Firmware firmware)
    {
        var name = "";
        for (var at = 0; at < NameLength && payload.UInt8(8 + at) != 0; at++)
        {
            name += (char)payload.UInt8(8 + at);
        }

        var type = payload.UInt8(24);
        return new(name, type, IsBytewise(firmware, type) ? payload.Int32(0) : (int)payload.Single(0));
    }

    /// <summary>The value of any parameter, whole or not.</summary>
    public static double NumberIn(Payload payload, Firmware firmware) =>
        IsBytewise(firmware, payload.UInt8(24)) ? payload.Int32(0) : payload.Single(0);

    /// <summary>How many parameters the autopilot has.</summary>
    public static int CountIn(Payload payload) => payload.UInt16(4);

    public int BitsFor(Firmware firmware) => IsBytewise(firmware, Type) ? Value : BitConverter.SingleToInt32Bits(Value);

    // The field is a float. ArduPilot converts an integer to it, and PX4 copies the integer's bytes in.
    private static bool IsBytewise(Firmware firmware, byte type) => firmware == Firmware.Px4 && type != Real32;
}
