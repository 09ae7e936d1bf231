using System.Text.Json;

namespace ReliabOnboard.Telemetry.Payloads;

internal static class WireNames
{
    /// <summary>The member as payloads and terminals spell it: <c>failed</c>, <c>unacceptable</c>.</summary>
    public static string WireName<T>(this T member)
        where T : struct, Enum => JsonNamingPolicy.SnakeCaseLower.ConvertName(member.ToString());
}
