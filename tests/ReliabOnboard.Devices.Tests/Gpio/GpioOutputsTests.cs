using ReliabOnboard.Devices.Gpio;
using ReliabOnboard.Monitoring.Policy;

namespace ReliabOnboard.Devices.Tests.Gpio;

public sealed class GpioOutputsTests : IDisposable
{
    private static readonly OutputLine Buzzer = new("buzzer", 17);
    private static readonly OutputLine Reset = new("reset", 22) { IsActiveLow = true };

    private readonly EmulatedChip _chip = new();

    public void Dispose() => _chip.Dispose();

    [Fact]
    public void Outputs_start_and_stop_at_their_safe_level_without_a_glitch()
    {
        using (var outputs = new GpioOutputs([Buzzer, Reset], _chip))
        {
            Assert.Equal(("0", "1"), (_chip.Driven[17], _chip.Driven[22]));
            Assert.Equal("pin 17 is high", outputs.Obey(0, new(Buzzer, On: true))?.Detail);
            Assert.Equal("pin 22 is low", outputs.Obey(0, new(Reset, On: true))?.Detail);
        }

        Assert.Equal(("010", "101"), (_chip.Driven[17], _chip.Driven[22]));
    }

    [Fact]
    public void An_order_that_comes_after_the_stop_switches_nothing_on()
    {
        var outputs = new GpioOutputs([Buzzer], _chip);
        outputs.Dispose();

        Assert.Equal(Outcome.Refused, outputs.Obey(0, new(Buzzer, On: true))?.Outcome);
        Assert.Equal("0", _chip.Driven[17]);
    }

    [Fact]
    public void A_line_that_does_not_follow_is_reported()
    {
        _chip.Shorted.Add(17);
        using var outputs = new GpioOutputs([Buzzer], _chip);

        Assert.Equal(Outcome.Refused, outputs.Obey(0, new(Buzzer, On: true))?.Outcome);
        Assert.Null(outputs.Obey(0, new(Buzzer, On: false)));
    }

    [Fact]
    public void A_line_that_cannot_be_had_is_named()
    {
        _chip.Busy.Add(22);

        Assert.Equal("reset (pin 22): Device or resource busy",
            Assert.Throws<IOException>(() => new GpioOutputs([Buzzer, Reset], _chip)).Message);
    }
}
