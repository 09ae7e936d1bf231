using System.Device.I2c;
using Microsoft.Win32.SafeHandles;

namespace ReliabOnboard.Devices.Acquisition;

/// <summary>A bus of the kernel's, held exclusively: a second program would reset the chips under the first.</summary>
internal sealed class LinuxBus(I2cBus bus, SafeFileHandle claim) : I2cBus
{
    /// <summary>What it throws says how to mend the fault.</summary>
    public static I2cBus Open(string path, int number)
    {
        var claim = Claim(path);
        try
        {
            return new LinuxBus(Create(number), claim);
        }
        catch
        {
            claim.Dispose();
            throw;
        }
    }

    public static SafeFileHandle Claim(string path)
    {
        // EWOULDBLOCK, from the lock that FileShare.None takes.
        const int Locked = 11;
        try
        {
            return File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None);
        }
        catch (FileNotFoundException)
        {
            throw new IOException(
                $"{path} does not exist. Enable the bus in /boot/firmware/config.txt, load the module i2c-dev, and reboot");
        }
        catch (UnauthorizedAccessException)
        {
            throw new IOException($"no permission to use {path}. Run 'sudo adduser {Environment.UserName} i2c' and log in again");
        }
        catch (IOException error) when (error.HResult == Locked)
        {
            throw new IOException($"{path} is in use by another reliab. Stop the service with 'sudo systemctl stop reliab'");
        }
    }

    public override I2cDevice CreateDevice(int deviceAddress) => bus.CreateDevice(deviceAddress);

    public override void RemoveDevice(int deviceAddress) => bus.RemoveDevice(deviceAddress);

    protected override void Dispose(bool disposing)
    {
        bus.Dispose();
        claim.Dispose();
        base.Dispose(disposing);
    }
}
