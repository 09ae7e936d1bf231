using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Modes;
using ReliabOnboard.Mavlink.Parameters;

namespace ReliabOnboard.Mavlink.Tests;

public class ModeTranslatorTests
{
    // EKF_STATUS_REPORT by pymavlink, with the flags that ArduCopter 4.5.7 gives before and 10 s after its only barometer stops.
    [Theory]
    [InlineData("FD160000000101C1000000000000000000008FC2F53C00000000000000003F03D349", true)]
    [InlineData("FD160000000101C1000000000000000000008FC2F53C00000000000000001F03E84A", false)]
    public void A_climb_rate_alone_is_no_height(string status, bool hasHeight)
    {
        var translator = new ModeTranslator(new ParameterTable());

        translator.Hear(1, new Frame(Convert.FromHexString(PeerFrames.Heartbeat)));
        translator.Hear(1, new Frame(Convert.FromHexString(status)));

        Assert.Equal(hasHeight, translator.Report(1)?.HasHeight);
    }
}
