using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Policy;

/// <summary>
/// Something to be done to the aircraft, once and now. What comes of it returns as an <see cref="OrderAnswer"/>.
/// </summary>
internal abstract record Order;

/// <param name="Attempt">From 0. Repeats are the policy's decision too, so that each one passes every safety rule again.</param>
internal sealed record ManoeuvreOrder(FallbackAction Action, int Attempt) : Order;

/// <summary>Asks the autopilot for its mode now, since the pilot may have changed it after the last heartbeat.</summary>
internal sealed record LookOrder : Order;

/// <param name="HealthyUnits">The numbers of the units of its kind that may take over; never empty.</param>
internal sealed record IsolateOrder(ComponentId Unit, IReadOnlyList<int> HealthyUnits) : Order;

/// <param name="On">Otherwise back to the safe level, which needs no answer unless it fails.</param>
internal sealed record OutputOrder(OutputLine Output, bool On) : Order;
