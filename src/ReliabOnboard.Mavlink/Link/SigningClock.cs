using System.Globalization;
using System.Text;
using ReliabOnboard.Mavlink.Framing;

namespace ReliabOnboard.Mavlink.Link;

/// <summary>
/// Keeps the signing timestamp on disk, since an autopilot takes an earlier one for a replay and a Pi boots with no clock.
/// </summary>
internal sealed class SigningClock(string stateFolder)
{
    private const string Heading = "signing timestamp, version 1: ";
    private const long Limit = 1L << 48;

    // What is stored lies ahead of what we will have used by the next save, but well within the protocol's one minute.
    private const long Lead = 15 * Signing.TicksPerS;
    private static readonly TimeSpan SaveInterval = TimeSpan.FromSeconds(10);

    private readonly string _path = Path.Combine(stateFolder, "signing-timestamp");

    /// <summary>Without a usable file, the wall clock and then the autopilot's own timestamps have to do.</summary>
    public long Start(DateTimeOffset wallClock)
    {
        try
        {
            var text = File.ReadAllText(_path);
            return long.TryParse(text.Replace(Heading, ""), CultureInfo.InvariantCulture, out var stored) && stored < Limit
                ? Math.Max(stored, Signing.TimestampOf(wallClock))
                : Signing.TimestampOf(wallClock);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Signing.TimestampOf(wallClock);
        }
    }

    public void Keep(Signing signing, CancellationToken stop)
    {
        do
        {
            StateFile.Replace(_path, Encoding.ASCII.GetBytes($"{Heading}{signing.NextTimestamp() + Lead}\n"));
        }
        while (!stop.WaitHandle.WaitOne(SaveInterval));
    }
}
