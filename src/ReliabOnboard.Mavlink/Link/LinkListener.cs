using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Mavlink.Link;

/// <summary>Where the link's news goes. None of the three may block.</summary>
internal sealed record LinkListener(Action<Sample> Emit, Action<ControlInput> Report, Action<string> Log);
