using System.Buffers.Text;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace ReliabOnboard.Ground.Web;

/// <summary>Decides who may look.</summary>
/// <param name="token">Null on loopback only.</param>
internal sealed class Gate(string? token)
{
    private readonly byte[]? _tokenHash = token is null ? null : SHA256.HashData(Encoding.UTF8.GetBytes(token));

    /// <summary>The status and text that turn a request away; null to let it in.</summary>
    public (int Status, string Why)? Refusal(HttpRequest request)
    {
        if (_tokenHash is null)
        {
            // Any web site can point its own name at 127.0.0.1, and its scripts could then read our answers.
            return NamesLoopback(request.Host.Host)
                ? null
                : (StatusCodes.Status403Forbidden, "Without a token, this station answers only to localhost and 127.0.0.1.");
        }

        var givenHash = SHA256.HashData(TokenIn(request.Headers.Authorization.ToString()));
        return CryptographicOperations.FixedTimeEquals(givenHash, _tokenHash)
            ? null
            : (StatusCodes.Status401Unauthorized, "Give the station's token as the password, with any user name.");
    }

    private static bool NamesLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    // Prometheus sends a bearer token. A browser asks its user for a password.
    private static ReadOnlySpan<byte> TokenIn(string authorization)
    {
        if (authorization.Split(' ', 2) is not [var scheme, var credentials])
        {
            return [];
        }

        if (scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase) && Base64.IsValid(credentials))
        {
            var login = Convert.FromBase64String(credentials).AsSpan();
            return login[(login.IndexOf((byte)':') + 1)..];
        }

        return scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) ? Encoding.UTF8.GetBytes(credentials) : [];
    }
}
