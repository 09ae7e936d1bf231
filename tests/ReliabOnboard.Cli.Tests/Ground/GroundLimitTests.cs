using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;
using MQTTnet;
using MQTTnet.Protocol;
using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Cli.Tests.Ground;

public sealed class GroundLimitTests
{
    // Kept whole, as the text that they hold, they would take 600 MB.
    private const int LargeMessages = 2500;
    private const int LargeBytes = 120_000;
    private const int HeapBytes = 448 << 20;

    [Fact]
    public async Task A_flood_of_large_messages_leaves_a_station_with_a_capped_heap_working()
    {
        using var broker = await Mosquitto.StartAsync(port => $"listener {port} 127.0.0.1\nallow_anonymous true");
        using var folder = new TemporaryFolder();
        var start = Reliab.StartInfo("ground", "--mqtt", broker.Url, "--port", "0", "--timeline", folder.PathOf("ground.db"));
        start.Environment["DOTNET_GCHeapHardLimit"] = $"{HeapBytes:X}";
        using var station = Process.Start(start)!;
        try
        {
            var greeting = await station.StandardError.ReadLineAsync().WaitAsync(Eventually.Patience);
            using var browser = new HttpClient(new SocketsHttpHandler { UseProxy = false });
            using var aircraft = new MqttClientFactory().CreateMqttClient();
            await aircraft.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", broker.Port).Build());
            var address = Regex.Match(greeting!, @"http://\S+").Value;
            var state = $$$"""{"components":{},"reasons":{"gnss0":"{{{new string('x', LargeBytes)}}}"}}""";

            // In bursts that the station has time to read, so that it is what it keeps that meets the limit.
            foreach (var burst in Enumerable.Range(0, LargeMessages).Chunk(100))
            {
                foreach (var number in burst)
                {
                    await SendAsync($"{number}/state", state);
                }

                await UntilHeardAsync($"after{burst[0]}");
            }

            Assert.Matches(@"\nreliab_refused_messages_total 1\d{3}\n", await browser.GetStringAsync($"{address}metrics"));

            Task SendAsync(string topic, string payload) =>
                aircraft.PublishStringAsync($"reliab/v1/{topic}", payload, MqttQualityOfServiceLevel.AtMostOnce);

            Task UntilHeardAsync(string id) => Eventually.TrueAsync(() =>
            {
                SendAsync($"{id}/status", """{"status":"online"}""").Wait();
                var fleet = JsonElement.Parse(browser.GetStringAsync($"{address}fleet.json?vehicle={id}").Result);
                return fleet.TryGetProperty("chosen", out _);
            });
        }
        finally
        {
            station.Kill();
        }
    }
}
