namespace ReliabOnboard.Telemetry.Publishing;

/// <summary>
/// Spaces messages so that they average no more than a rate. Idle time earns no credit: a radio cannot save it up.
/// </summary>
internal sealed class ByteBudget(double bytesPerSecond, TimeProvider time)
{
    // A message, its answer and a bare TCP acknowledgement: three IPv4 and TCP headers of 52, two TLS records of 22, and MQTT's.
    private const int ExchangeOverheadBytes = 3 * 52 + 2 * 22 + 14;

    private readonly long _start = time.GetTimestamp();
    private TimeSpan _freeAt;

    /// <summary>How long until the next message may go.</summary>
    public TimeSpan Wait => _freeAt - time.GetElapsedTime(_start);

    public void SpendOnExchange(long contentBytes)
    {
        var now = time.GetElapsedTime(_start);
        _freeAt = (_freeAt > now ? _freeAt : now) + TimeSpan.FromSeconds((contentBytes + ExchangeOverheadBytes) / bytesPerSecond);
    }
}
