using System.Device.I2c;
using System.Device.Spi;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;
using ReliabOnboard.Devices.Setup;

namespace ReliabOnboard.Devices.Acquisition;

/// <summary>A bus of the kernel's, held exclusively: a second program would reset the chips under the first.</summary>
internal sealed class LinuxBus : I2cBus
{
    private readonly List<SafeFileHandle> _claims = [];
    private readonly I2cBus _bus;

    [SupportedOSPlatform("linux")]
    private LinuxBus(BusSetup setup)
    {
        try
        {
            foreach (var path in setup.Paths)
            {
                _claims.Add(Claim(path, setup.IsSpi));
            }

            _bus = setup.IsSpi ? new SpiBus(setup, SpiDevice.Create) : Create(setup.Number);
        }
        catch
        {
            _claims.ForEach(claim => claim.Dispose());
            throw;
        }
    }

    /// <summary>What it throws says how to mend the fault.</summary>
    public static I2cBus Open(BusSetup setup) =>
        OperatingSystem.IsLinux() ? new LinuxBus(setup) : throw new IOException("sensors on a bus can be read only under Linux");

    public static SafeFileHandle Claim(string path, bool isSpi = false)
    {
        // EWOULDBLOCK, from the lock that FileShare.None takes.
        const int Locked = 11;
        var (module, group) = isSpi ? ("spidev", "spi") : ("i2c-dev", "i2c");
        try
        {
            return File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None);
        }
        catch (FileNotFoundException)
        {
            throw new IOException(
                $"{path} does not exist. Enable the bus in /boot/firmware/config.txt, load the module {module}, and reboot");
        }
        catch (UnauthorizedAccessException)
        {
            throw new IOException(
                $"no permission to use {path}. Run 'sudo adduser {Environment.UserName} {group}' and log in again");
        }
        catch (IOException error) when (error.HResult == Locked)
        {
            throw new IOException($"{path} is in use by another reliab. Stop the service with 'sudo systemctl stop reliab'");
        }
    }

    public override I2cDevice CreateDevice(int deviceAddress) => _bus.CreateDevice(deviceAddress);

    public override void RemoveDevice(int deviceAddress) => _bus.RemoveDevice(deviceAddress);

    protected override void Dispose(bool disposing)
    {
        _bus.Dispose();
        _claims.ForEach(claim => claim.Dispose());
        base.Dispose(disposing);
    }
}
