using System.Device.Gpio;
using System.Device.Gpio.Drivers;
using System.Runtime.CompilerServices;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;

namespace ReliabOnboard.Devices.Gpio;

/// <summary>
/// The configured lines. They are at their safe level from the moment that they are outputs, and are left at it.
/// </summary>
internal sealed class GpioOutputs : IDisposable
{
    private readonly Lock _gate = new();
    private readonly GpioController _controller;
    private readonly List<OutputLine> _open = [];

    public GpioOutputs(IEnumerable<OutputLine> outputs, GpioDriver driver)
    {
        _controller = new GpioController(driver);
        foreach (var output in outputs)
        {
            try
            {
                Open(output, driver);
                _open.Add(output);
            }
            catch (Exception error)
            {
                Dispose();
                throw new IOException($"{output.Name} (pin {output.Pin}): {error.Message}", error);
            }
        }
    }

    /// <returns>Null for a line that went back to its safe level without trouble.</returns>
    public OrderAnswer? Obey(double nowS, OutputOrder order)
    {
        var (output, on) = order;
        if (Set(output, on) is { } trouble)
        {
            return Answer(Outcome.Refused, $"pin {output.Pin} was not switched {(on ? "on" : "off")}: {trouble}");
        }

        return on ? Answer(Outcome.Accepted, $"pin {output.Pin} is {(output.IsActiveLow ? "low" : "high")}") : null;

        OrderAnswer Answer(Outcome outcome, string detail) => new(nowS, FallbackAction.Gpio, output.Name, outcome, detail);
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _open.ForEach(output => Set(output, on: false));
            _open.Clear();
            _controller.Dispose();
        }
    }

    private static PinValue LevelOf(OutputLine output, bool on) => on != output.IsActiveLow;

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "Write")]
    private static extern void WriteThroughDriver(GpioDriver driver, int pin, PinValue level);

    // With libgpiod 2 the controller makes a line an output first, and so low for a moment, which would trip a reset line.
    // That driver's own write sets direction and level together, but the controller withholds it from a line that is no output.
    private void Open(OutputLine output, GpioDriver driver)
    {
        var safe = LevelOf(output, on: false);
        if (driver is LibGpiodDriver)
        {
            _controller.OpenPin(output.Pin, PinMode.Output, safe);
        }
        else
        {
            _controller.OpenPin(output.Pin);
            WriteThroughDriver(driver, output.Pin, safe);
        }
    }

    /// <returns>
    /// What went wrong, if anything. Drivers throw all kinds of exception, and one dead line must not stop the others.
    /// </returns>
    private string? Set(OutputLine output, bool on)
    {
        lock (_gate)
        {
            try
            {
                _controller.Write(output.Pin, LevelOf(output, on));
                return _controller.Read(output.Pin) == LevelOf(output, on) ? null : "it reads back unchanged";
            }
            catch (Exception error)
            {
                return error.Message;
            }
        }
    }
}
