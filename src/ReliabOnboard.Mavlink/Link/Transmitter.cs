using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Transports;

namespace ReliabOnboard.Mavlink.Link;

/// <summary>Writes to one connection on a thread of its own, so that no sender ever waits for the line.</summary>
internal sealed class Transmitter : IDisposable
{
    private const int Capacity = 64;

    // By then the policy has decided afresh, and the pilot may have taken over.
    private const double StaleS = 0.5;

    private readonly Queue<Entry> _queue = [];
    private readonly Func<double> _nowS;
    private bool _closed;

    public Transmitter(Transport transport, FrameWriter writer, Func<double> nowS)
    {
        _nowS = nowS;
        new Thread(() => Drain(transport, writer)) { IsBackground = true, Name = "MAVLink out" }.Start();
    }

    public void Send(Outgoing message, byte system, bool version2)
    {
        lock (_queue)
        {
            if (_queue.Count < Capacity)
            {
                _queue.Enqueue(new Entry(message, system, version2, _nowS()));
                Monitor.Pulse(_queue);
            }
        }
    }

    public void Dispose()
    {
        lock (_queue)
        {
            _closed = true;
            Monitor.Pulse(_queue);
        }
    }

    private void Drain(Transport transport, FrameWriter writer)
    {
        while (Take() is { } entry)
        {
            try
            {
                if (_nowS() - entry.QueuedS < StaleS)
                {
                    transport.Write(writer.Write(entry.Message, entry.System, entry.Version2));
                }
            }
            catch (Exception)
            {
                // Whatever matters is repeated until it is answered, and it is the reader that reports a broken connection.
            }
        }
    }

    private Entry? Take()
    {
        lock (_queue)
        {
            while (_queue.Count == 0 && !_closed)
            {
                Monitor.Wait(_queue);
            }

            return _closed ? null : _queue.Dequeue();
        }
    }

    private readonly record struct Entry(Outgoing Message, byte System, bool Version2, double QueuedS);
}
