using System.Buffers.Binary;
using System.Text;

namespace ReliabOnboard.Mavlink.Messages;

/// <summary>MAV_SEVERITY: the lower, the more urgent.</summary>
internal enum Severity : byte
{
    Critical = 2,
    Warning = 4,
    Notice = 5,
}

/// <summary>A message to send, without the extension fields, so that it suits both protocol versions.</summary>
internal sealed record Outgoing(MessageId Id, byte[] Payload)
{
    /// <summary>MAV_COMP_ID_ONBOARD_COMPUTER. Posing as a ground station would hide the loss of the real one.</summary>
    public const byte OurComponent = 191;

    public const int TextLength = 50;

    private const byte OnboardController = 18;
    private const byte ProtocolVersion = 3;

    public static Outgoing Heartbeat { get; } = new(
        MessageId.Heartbeat,
        [0, 0, 0, 0, OnboardController, (byte)Firmware.NotAnAutopilot, 0, (byte)SystemState.Active, ProtocolVersion]);

    /// <param name="confirmation">How often it has been sent before.</param>
    public static Outgoing CommandLong(Address target, Command command, int confirmation)
    {
        var payload = new byte[33];
        for (var index = 0; index < command.Parameters.Length; index++)
        {
            BinaryPrimitives.WriteSingleLittleEndian(payload.AsSpan(4 * index), command.Parameters[index]);
        }

        BinaryPrimitives.WriteUInt16LittleEndian(payload.AsSpan(28), (ushort)command.Id);
        (payload[30], payload[31], payload[32]) = (target.System, target.Component, (byte)confirmation);
        return new(MessageId.CommandLong, payload);
    }

    // An index of -1 asks by name.
    public static Outgoing ParamRequestRead(Address target, string name) =>
        new(MessageId.ParamRequestRead, [0xFF, 0xFF, target.System, target.Component, .. Text(name, Parameter.NameLength)]);

    public static Outgoing ParamSet(Address target, Parameter parameter, Firmware firmware)
    {
        byte[] payload =
            [0, 0, 0, 0, target.System, target.Component, .. Text(parameter.Name, Parameter.NameLength), parameter.Type];
        BinaryPrimitives.WriteInt32LittleEndian(payload, parameter.BitsFor(firmware));
        return new(MessageId.ParamSet, payload);
    }

    public static Outgoing MissionRequestList(Address target) =>
        new(MessageId.MissionRequestList, [target.System, target.Component]);

    public static Outgoing MissionRequest(Address target, int item) =>
        new(MessageId.MissionRequestInt, [(byte)item, (byte)(item >> 8), target.System, target.Component]);

    public static Outgoing MissionAccepted(Address target) => new(MessageId.MissionAck, [target.System, target.Component, 0]);

    public static Outgoing StatusText(Severity severity, string text) =>
        new(MessageId.StatusText, [(byte)severity, .. Text(text.Replace('µ', 'u').Replace('²', '2'), TextLength)]);

    private static byte[] Text(string text, int length)
    {
        var field = new byte[length];
        Encoding.ASCII.GetBytes(text.AsSpan(0, Math.Min(text.Length, length)), field);
        return field;
    }
}
