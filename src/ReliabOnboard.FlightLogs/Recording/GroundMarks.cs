using System.Buffers.Binary;
using ReliabOnboard.FlightLogs.Mcap;
using ReliabOnboard.FlightLogs.Reading;

namespace ReliabOnboard.FlightLogs.Recording;

/// <summary>The metadata records by which a file says whether it holds any flight.</summary>
internal static class GroundMarks
{
    /// <summary>The file began on the ground.</summary>
    public const string Ground = "reliab.ground";

    /// <summary>The aircraft was in the air at some time in the file.</summary>
    public const string Airborne = "reliab.airborne";

    // The footer's offset of the summary, its offset of a table and its checksum, and then the magic bytes.
    private const int FooterBytes = 8 + 8 + 4 + 8;

    /// <summary>Reads only the summary. A file that does not say, or cannot be read, may hold a flight.</summary>
    public static bool IsGroundOnly(string path)
    {
        try
        {
            using var file = LogFile.Open(path);
            Span<byte> footer = stackalloc byte[FooterBytes];
            if (file.Length < FooterBytes || file.Read(footer, file.Length - FooterBytes) < FooterBytes
                || !footer.EndsWith(McapFormat.Magic)
                || BinaryPrimitives.ReadInt64LittleEndian(footer) is not (> 0 and var summary))
            {
                return false;
            }

            var names = McapFormat.Records(file, summary).Where(record => record.Opcode == Opcode.MetadataIndex)
                .Select(record => NameIn(record.ReadBody(file))).ToHashSet();
            return names.Contains(Ground) && !names.Contains(Airborne);
        }
        catch (Exception error) when (RecordingFolder.IsDiskTrouble(error) || error is InvalidDataException)
        {
            return false;
        }
    }

    private static string NameIn(byte[] metadataIndex)
    {
        var fields = new RecordFields(metadataIndex);
        fields.Take(2 * sizeof(long));
        return fields.Text();
    }
}
