namespace ReliabOnboard.Mavlink.Transports;

/// <summary>
/// An open connection. One thread reads and another writes; a broken connection throws from <see cref="Read"/>.
/// </summary>
internal abstract class Transport : IDisposable
{
    protected static readonly TimeSpan ReadPatience = TimeSpan.FromMilliseconds(100);

    /// <summary>The other end cannot know of us until we have sent something.</summary>
    public virtual bool MustSpeakFirst => false;

    /// <summary>A half-open socket or a replugged adapter gives no error, only silence.</summary>
    public virtual bool ReopensWhenSilent => true;

    /// <returns>Zero if nothing came within a moment.</returns>
    public abstract int Read(ArraySegment<byte> into);

    public abstract void Write(byte[] frame);

    /// <summary>What was read last came from the autopilot.</summary>
    public virtual void KeepPeer()
    {
    }

    public abstract void Dispose();
}
