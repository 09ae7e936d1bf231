using ReliabOnboard.Monitoring.State;

namespace ReliabOnboard.Mavlink.Messages;

/// <summary>The MAV_CMD values that we send. Flight termination is not among them: it disarms a copter in the air.</summary>
internal enum CommandId : ushort
{
    LoiterUnlimited = 17,
    ReturnToLaunch = 20,
    Land = 21,
    SetMode = 176,
    LandStart = 189,
    SetMessageInterval = 511,
    RequestMessage = 512,
}

/// <summary>MAV_RESULT.</summary>
internal enum CommandResult : byte
{
    Accepted,
    TemporarilyRejected,
    Denied,
    Unsupported,
    Failed,
    InProgress,
}

/// <param name="Parameters">Up to seven; the rest are sent as zero.</param>
internal sealed record Command(CommandId Id, params float[] Parameters)
{
    private const float CustomModeEnabled = 1;

    public static Command Request(MessageId message) => new(CommandId.RequestMessage, (int)message);

    public static Command SetMode(uint mode, uint subMode = 0) => new(CommandId.SetMode, CustomModeEnabled, mode, subMode);
}

/// <param name="Component">Whose command it answers; zero from MAVLink 1 and older autopilots.</param>
internal readonly record struct CommandAck(CommandId Id, CommandResult Result, byte Component)
{
    public bool IsAccepted => Result is CommandResult.Accepted or CommandResult.InProgress;

    public static CommandAck Read(Payload payload) =>
        new((CommandId)payload.UInt16(0), (CommandResult)payload.UInt8(2), payload.UInt8(9));
}
