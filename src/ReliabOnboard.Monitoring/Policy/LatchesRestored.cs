using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Policy;

/// <summary>Comes first after a restart. It counts only if the aircraft is then found in the air.</summary>
internal sealed record LatchesRestored(double TimeS, Latches Latches) : ControlInput(TimeS);
