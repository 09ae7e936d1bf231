using ReliabOnboard.Mavlink.Messages;

namespace ReliabOnboard.Mavlink.Modes;

/// <summary>The commands of a plane's mission, which tell what ArduPlane does not: when it takes off and lands.</summary>
internal sealed class Mission
{
    // MAV_CMD.
    private const int Land = 21;
    private const int TakeOff = 22;
    private const int VtolTakeOff = 84;
    private const int VtolLand = 85;
    private const int LandStart = 189;

    private int?[]? _commands;

    /// <summary>The item that the autopilot is flying; null until it has said.</summary>
    public int? Current { get; private set; }

    /// <summary>Null when all are here, or not even their number is.</summary>
    public int? FirstMissing => Array.IndexOf(_commands ?? [], null) is >= 0 and var item ? item : null;

    public bool IsKnown => _commands is not null && FirstMissing is null;

    public bool LacksLandingSequence => IsKnown && Array.IndexOf(_commands!, LandStart) < 0;

    public bool IsTakingOff => CommandOf(Current) is TakeOff or VtolTakeOff;

    public bool IsOnFinalApproach => CommandOf(Current) is Land or VtolLand;

    /// <summary>Past a DO_LAND_START, and not past the landing that it leads to.</summary>
    public bool IsInLandingSequence
    {
        get
        {
            var item = Current;
            while (CommandOf(item) is not (null or LandStart) && CommandOf(item - 1) is not (Land or VtolLand))
            {
                item--;
            }

            return CommandOf(item) == LandStart;
        }
    }

    public void Forget() => _commands = null;

    /// <summary>Fences and rally points use the same messages, with another type.</summary>
    public void Hear(MessageId id, Payload payload)
    {
        if (id == MessageId.MissionCurrent)
        {
            Current = payload.UInt16(0);
        }
        else if (id == MessageId.MissionCount && payload.UInt8(4) == 0)
        {
            _commands = new int?[payload.UInt16(0)];
        }
        else if (id is MessageId.MissionItem or MessageId.MissionItemInt && payload.UInt8(37) == 0
            && payload.UInt16(28) < _commands?.Length)
        {
            _commands[payload.UInt16(28)] = payload.UInt16(30);
        }
    }

    private int? CommandOf(int? item) => item >= 0 && item < _commands?.Length ? _commands[item.Value] : null;
}
