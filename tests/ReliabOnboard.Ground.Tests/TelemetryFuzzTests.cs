using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using ReliabOnboard.Ground.Web;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Telemetry.Payloads;
using static ReliabOnboard.Ground.Tests.Airfield;

namespace ReliabOnboard.Ground.Tests;

public sealed partial class TelemetryFuzzTests
{
    private static readonly string[] Words =
        ["\"", "\\", @"\n", @"\r", @"\ud800", @"\u0000", "[", "[null]", "false", "status", "state", "risk", "events", "/", "+"];

    [Fact]
    public void No_topic_or_payload_breaks_a_route()
    {
        var suspect = Gnss(0, HealthState.Suspect) with { FaultProbability = 0.5 };
        var landing = new FallbackEvent(1, FallbackAction.Land, FallbackStatus.Sent, "why");
        (string Channel, byte[] Payload)[] sound =
        [
            ("status", Payload.OfStatus(online: true, First)), ("state", State(airborne: true, suspect, landing)),
            ("state", State(airborne: false, suspect)), ("risk", Payload.Of(Risk(), First with { SentS = 1 })),
            ("risk", Payload.Of(Risk(1, timeS: 2), First)), ("events", Payload.Of(suspect, First)),
            ("events", Payload.Of(landing, First with { Seq = 2 })),
        ];

        string Line(Random random)
        {
            var (channel, payload) = random.Pick(sound);
            var (topic, json) = ($"reliab/v1/scout/{channel}", Encoding.UTF8.GetString(payload));
            return random.Next(4) switch
            {
                0 => $"{topic} {json}",
                1 => random.Mutate($"{topic} {json}", Words),
                _ => $"{topic} {random.MutateJson(json, "failed", "unacceptable", "offline", "hold")}",
            };
        }

        new Fuzz("telemetry", cases: 500).Run(
            random =>
            {
                var session = Encoding.UTF8.GetBytes(string.Join('\n', Enumerable.Range(0, 12).Select(_ => Line(random))));
                return random.OneIn(5) ? random.Mutate(session) : session;
            },
            session =>
            {
                var field = new Airfield();
                foreach (var range in session.AsSpan().Split((byte)'\n'))
                {
                    var line = session.AsSpan(range);
                    var gap = Math.Max(0, line.IndexOf((byte)' '));
                    field.Fleet.Receive(Encoding.UTF8.GetString(line[..gap]), line[gap..], retained: line.Length % 5 == 0);
                    field.Time.Advance(TimeSpan.FromSeconds(line.Length % 3));
                }

                Assert.Equal(JsonValueKind.Array, JsonElement.Parse(Get(field, "/fleet.json")).GetProperty("vehicles").ValueKind);
                Assert.All(Get(field, "/metrics").Split('\n')[..^1], line => Assert.Matches(PrometheusLine(), line));
                Assert.InRange(field.Log.Count, 0, 3);
            });
    }

    private static string Get(Airfield field, string path)
    {
        using var body = new MemoryStream();
        var context = new DefaultHttpContext
        {
            Request = { Method = "GET", Path = path, Host = new HostString("localhost") },
            Response = { Body = body },
        };
        new Site(field.Fleet, new Gate(token: null), tiles: null).AnswerAsync(context).GetAwaiter().GetResult();
        return new UTF8Encoding(false, throwOnInvalidBytes: true).GetString(body.ToArray());
    }

    [GeneratedRegex("""^(# (HELP|TYPE) .+|\w+(\{(\w+="([^"\\]|\\["\\n])*",?)+\})? -?\d[\d.]*(E[-+]\d+)?)$""")]
    private static partial Regex PrometheusLine();
}
