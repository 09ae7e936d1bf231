namespace ReliabOnboard.Mavlink.Messages;

/// <summary>Who sent a message, or whom it is for.</summary>
internal readonly record struct Address(byte System, byte Component);
