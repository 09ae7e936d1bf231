using ReliabOnboard.FlightLogs.Reading;

namespace ReliabOnboard.FlightLogs.Mcap;

/// <summary>Completes a file. One that a crash has left open is completed in the same way as any other.</summary>
internal static class McapCloser
{
    /// <summary>Leaves a complete file as it is. No message that can still be read is cut off.</summary>
    /// <exception cref="IOException">Among the causes: somebody has the file open.</exception>
    /// <exception cref="InvalidDataException">It is damaged before its end.</exception>
    public static void Complete(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        var file = new LogFile(path, stream);
        Span<byte> tail = stackalloc byte[McapFormat.Magic.Length];
        if (!McapFormat.Recognises(file)
            || (file.Read(tail, file.Length - tail.Length) > 0 && tail.SequenceEqual(McapFormat.Magic)))
        {
            return;
        }

        var (keptBytes, lastIndexes) = MendTail(file);
        stream.SetLength(keptBytes);
        stream.Position = keptBytes;
        stream.Write(lastIndexes.Written);
        McapSummary.WriteEnding(new LogFile(path, stream), stream);
        stream.Flush(flushToDisk: true);
    }

    // The last chunk's indexes may be torn, so they are made anew. It holds the moments that matter most.
    private static (long KeptBytes, RecordBuilder LastIndexes) MendTail(LogFile file)
    {
        var (last, end) = (new RecordPlace(default, 0, McapFormat.Magic.Length), (long)McapFormat.Magic.Length);
        var wholeTo = end;
        foreach (var record in McapFormat.Records(file, end))
        {
            // What follows is a summary that was cut short.
            if (record.IsDataEnd)
            {
                end = file.Length;
                break;
            }

            (last, end) = (record.Opcode == Opcode.MessageIndex ? last : record, record.End);
            wholeTo = end;
        }

        // A wrong length can reach over chunks, so those within the last records count too.
        if ((McapChunks.FindNext(file, last.Offset + 1, before: wholeTo) ?? McapChunks.FindNext(file, end + 1)) is not null)
        {
            throw new InvalidDataException("chunks follow a damaged record");
        }

        var indexes = new RecordBuilder();
        try
        {
            if (last.Opcode == Opcode.Chunk)
            {
                using var chunks = new McapChunks();
                new MessageIndexer().Write(chunks.Unpack(file, last).Span, indexes);
            }

            return (last.End, indexes);
        }
        catch (InvalidDataException)
        {
            return (last.Offset, indexes);
        }
    }
}
