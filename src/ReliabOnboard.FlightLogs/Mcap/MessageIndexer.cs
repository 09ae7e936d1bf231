namespace ReliabOnboard.FlightLogs.Mcap;

/// <summary>Makes the records that follow a chunk and say where each channel's messages lie in it.</summary>
internal sealed class MessageIndexer
{
    private readonly Dictionary<int, RecordBuilder> _entriesOfChannel = [];

    /// <param name="messages">A chunk's content, unpacked.</param>
    public void Write(ReadOnlySpan<byte> messages, RecordBuilder output)
    {
        for (var records = new RecordFields(messages); !records.Rest.IsEmpty;)
        {
            var offset = messages.Length - records.Rest.Length;
            var message = records.Record(out _);
            var (channel, _, timeNs) = (message.UInt16(), message.UInt32(), message.UInt64());
            if (!_entriesOfChannel.TryGetValue(channel, out var entries))
            {
                _entriesOfChannel[channel] = entries = new RecordBuilder();
            }

            entries.UInt64(timeNs).UInt64(offset);
        }

        foreach (var (channel, entries) in _entriesOfChannel)
        {
            if (entries.Length > 0)
            {
                output.Begin(Opcode.MessageIndex).UInt16(channel).Counted(entries.Written).End();
                entries.Clear();
            }
        }
    }
}
