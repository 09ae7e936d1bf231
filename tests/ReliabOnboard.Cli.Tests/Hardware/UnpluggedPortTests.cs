using ReliabOnboard.Mavlink.Transports;
using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Cli.Tests.Hardware;

public sealed class UnpluggedPortTests
{
    [Fact]
    public async Task A_port_that_is_written_to_after_its_device_has_gone_still_closes()
    {
        using var folder = new TemporaryFolder();
        var path = folder.PathOf("port");
        using var cable = new PeerProcess("socat", $"pty,raw,echo=0,link={path}", "pty,raw,echo=0");
        await Eventually.TrueAsync(() => File.Exists(path));
        var port = new SerialTransport(path, 57600);
        await cable.TerminateAsync();

        _ = Record.Exception(() => port.Read(new byte[16]));
        Assert.NotNull(Record.Exception(() => port.Write(new byte[16])));
        var closing = Task.Run(port.Dispose);

        await Eventually.TrueAsync(() => closing.IsCompletedSuccessfully);
    }
}
