using System.Device.Gpio;
using System.Device.Gpio.Drivers;

namespace ReliabOnboard.Devices.Gpio;

/// <summary>Finds the chip behind the pin header. The library's own choice crashes on a Pi 5 that has only libgpiod 2.</summary>
internal static class HeaderChip
{
    // The label on every Raspberry Pi, whose chip numbers have changed between kernels.
    private const string PiLabel = "pinctrl-";

    public static GpioDriver Open()
    {
        if (!Directory.Exists("/dev") || Directory.GetFiles("/dev", "gpiochip*").Length == 0)
        {
            throw new IOException("this computer has no GPIO chip (/dev/gpiochip*)");
        }

        try
        {
            // The driver for libgpiod 2 is marked experimental, but newer Pi systems ship no other version.
#pragma warning disable SDGPIO0001
            return new LibGpiodV2Driver(Choose(LibGpiodV2Driver.GetAvailableChips()));
#pragma warning restore SDGPIO0001
        }
        catch (Exception error) when (error.GetBaseException() is DllNotFoundException or EntryPointNotFoundException)
        {
            return new LibGpiodDriver(Choose(LibGpiodDriver.GetAvailableChips()));
        }
    }

    private static GpioChipInfo Choose(IList<GpioChipInfo> chips) =>
        chips.OrderBy(chip => (!chip.Label.StartsWith(PiLabel, StringComparison.Ordinal), chip.Id)).FirstOrDefault()
        ?? throw new IOException("no GPIO chip can be opened (is this user in the group 'gpio'?)");
}
