using System.Text.Json;
using Microsoft.AspNetCore.Http;
using ReliabOnboard.Ground.Messages;
using ReliabOnboard.Ground.Tracking;

namespace ReliabOnboard.Ground.Web;

/// <summary>
/// The page, the data that it polls, and the metrics. A request can change nothing but which aircraft are listed.
/// </summary>
internal sealed class Site(Fleet fleet, Gate gate, MapTiles? tiles)
{
    // Trusted Types make the browser refuse innerHTML and its kin, so no slip in the page can turn text into markup.
    private readonly string _contentPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; "
        + "frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'; "
        + $"img-src 'self' {tiles?.Origin}".TrimEnd();

    // Another site's form cannot set a header, and its script would need a consent that we never give.
    private const string OwnPageHeader = "X-Reliab-Page";

    private static readonly Dictionary<string, string> MediaTypes = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
        [".svg"] = "image/svg+xml",
    };

    public Task AnswerAsync(HttpContext context)
    {
        var (request, response) = (context.Request, context.Response);
        response.Headers.ContentSecurityPolicy = _contentPolicy;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-store";
        response.Headers["Cross-Origin-Resource-Policy"] = "same-origin";
        if (gate.Refusal(request) is var (status, why))
        {
            if (status == StatusCodes.Status401Unauthorized)
            {
                response.Headers.WWWAuthenticate = "Basic realm=\"ReliabOnboard\", charset=\"UTF-8\"";
            }

            return SayAsync(response, status, why);
        }

        if (HttpMethods.IsPost(request.Method) && request.Path == "/dismiss" && request.Headers.ContainsKey(OwnPageHeader))
        {
            return fleet.Dismiss(request.Query["vehicle"].ToString())
                ? SayAsync(response, StatusCodes.Status200OK, "Dismissed.")
                : SayAsync(response, StatusCodes.Status409Conflict, "Only a silent aircraft can be dismissed.");
        }

        if (!HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method))
        {
            response.Headers.Allow = "GET, HEAD";
            return SayAsync(response, StatusCodes.Status405MethodNotAllowed, "The ground station is read-only.");
        }

        return request.Path.Value switch
        {
            "/fleet.json" => SendFleetAsync(response, request.Query["vehicle"]),
            "/metrics" => SendMetricsAsync(response),
            "/" or "" or null => SendFileAsync(response, "/index.html"),
            var path => SendFileAsync(response, path),
        };
    }

    private static Task SayAsync(HttpResponse response, int status, string text)
    {
        (response.StatusCode, response.ContentType) = (status, "text/plain; charset=utf-8");
        return response.WriteAsync($"{text}\n");
    }

    private static async Task SendFileAsync(HttpResponse response, string path)
    {
        await using var file = typeof(Site).Assembly.GetManifestResourceStream(path);
        if (file is null)
        {
            await SayAsync(response, StatusCodes.Status404NotFound, "No such page.");
            return;
        }

        (response.ContentType, response.ContentLength) = (MediaTypes[Path.GetExtension(path)], file.Length);
        await file.CopyToAsync(response.Body);
    }

    private async Task SendMetricsAsync(HttpResponse response)
    {
        const int BufferChars = 1 << 14;
        response.ContentType = Metrics.MediaType;
        await using var text = new StreamWriter(response.Body, bufferSize: BufferChars, leaveOpen: true);
        foreach (var line in Metrics.Lines(fleet))
        {
            await text.WriteAsync(line);
        }
    }

    private Task SendFleetAsync(HttpResponse response, string? chosen)
    {
        response.ContentType = "application/json";
        var view = fleet.View(chosen) with { Tiles = tiles?.Template };
        return JsonSerializer.SerializeAsync(response.Body, view, WireJson.Default.FleetView);
    }
}
