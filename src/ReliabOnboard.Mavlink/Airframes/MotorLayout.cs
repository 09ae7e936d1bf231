using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Mavlink.Airframes;

/// <summary>The output that drives a motor, counted from 0, and its values at idle and at the autopilot's limit.</summary>
internal readonly record struct MotorOutput(int Channel, double Idle, double Full)
{
    public double CommandOf(double output) => Math.Clamp((output - Idle) / (Full - Idle), 0, 1);
}

/// <param name="Spin">Positive for a rotor that turns anticlockwise, and so yaws the aircraft to the right.</param>
internal readonly record struct RotorPlace(double Forward, double Right, double Spin);

/// <summary>What an autopilot's parameters say of its motors. Whatever they do not say is empty.</summary>
internal sealed record MotorLayout(bool HasWing, Homing Homing)
{
    public IReadOnlyList<MotorOutput> Rotors { get; init; } = [];

    public IReadOnlyList<RotorPlace> Places { get; init; } = [];

    public IReadOnlyList<MotorOutput> Engines { get; init; } = [];

    public double Expo { get; init; }

    /// <summary>PX4 numbers its banks of outputs in the order in which their drivers happened to start.</summary>
    public bool IsBankUnknown { get; init; }

    /// <summary>For each motor, its number among PX4's actuators, which need not have the forward ones last.</summary>
    public IReadOnlyList<int> Actuators { get; init; } = [];

    public int Count => Rotors.Count + Engines.Count;

    public MotorOutput this[int motor] => motor < Rotors.Count ? Rotors[motor] : Engines[motor - Rotors.Count];
}
