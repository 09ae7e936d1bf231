using ReliabOnboard.InputFiles;
using ReliabOnboard.Mavlink.Transports;

namespace ReliabOnboard.Mavlink.Tests;

public sealed class LinkAddressTests
{
    [Theory]
    [InlineData("tcp:localhost:5760", "Tcp", "localhost", 5760)]
    [InlineData("UDP:[::1]:14550", "Udp", "::1", 14550)]
    [InlineData("serial:/dev/serial/by-path/pci-0000:01:00.0-usb-0:1:1.0:921600", "Serial",
        "/dev/serial/by-path/pci-0000:01:00.0-usb-0:1:1.0", 921600)]
    public void An_address_has_a_medium_a_name_and_a_number(string text, string medium, string name, int number) =>
        Assert.Equal(new LinkAddress(Enum.Parse<Medium>(medium), name, number), LinkAddress.Parse(text, default));

    [Theory]
    [InlineData("", "is not a MAVLink address")]
    [InlineData("/dev/ttyAMA0", "is not a MAVLink address")]
    [InlineData("serial:/dev/ttyAMA0", "is not a MAVLink address")]
    [InlineData("udp::14550", "is not a MAVLink address")]
    [InlineData("tcp://localhost:5760", "is not a MAVLink address")]
    [InlineData("tcp:localhost:99999", "the port must be from 1 to 65535")]
    [InlineData("serial:/dev/ttyAMA0:9600", "the baud rate must be from 38400")]
    public void A_bad_address_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => LinkAddress.Parse(text, default)).Cause);
}
