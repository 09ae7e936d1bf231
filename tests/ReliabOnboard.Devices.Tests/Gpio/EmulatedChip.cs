using System.Device.Gpio;

namespace ReliabOnboard.Devices.Tests.Gpio;

/// <summary>As with libgpiod 2, a line that becomes an output goes low, unless a write is what makes it one.</summary>
internal sealed class EmulatedChip : GpioDriver
{
    /// <summary>Every level that each pin has driven, in order, such as "010".</summary>
    public Dictionary<int, string> Driven { get; } = [];

    public HashSet<int> Busy { get; } = [];

    public HashSet<int> Shorted { get; } = [];

    protected override int PinCount => 28;

    protected override void OpenPin(int pinNumber)
    {
        if (Busy.Contains(pinNumber))
        {
            throw new IOException("Device or resource busy");
        }
    }

    protected override void ClosePin(int pinNumber)
    {
    }

    protected override void SetPinMode(int pinNumber, PinMode mode) => Driven.TryAdd(pinNumber, "0");

    protected override PinMode GetPinMode(int pinNumber) => Driven.ContainsKey(pinNumber) ? PinMode.Output : PinMode.Input;

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

    protected override PinValue Read(int pinNumber) => Driven[pinNumber][^1] == '1' && !Shorted.Contains(pinNumber);

    protected override void Write(int pinNumber, PinValue value)
    {
        var (before, level) = (Driven.GetValueOrDefault(pinNumber, ""), value == PinValue.High ? '1' : '0');
        Driven[pinNumber] = before.EndsWith(level) ? before : before + level;
    }

    protected override WaitForEventResult WaitForEvent(
        int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    protected override void AddCallbackForPinValueChangedEvent(
        int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) =>
        throw new NotSupportedException();

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) =>
        throw new NotSupportedException();
}
