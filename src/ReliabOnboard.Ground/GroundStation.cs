using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using ReliabOnboard.Ground.Storage;
using ReliabOnboard.Ground.Tracking;
using ReliabOnboard.Ground.Web;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Ground;

/// <summary>A subscriber that keeps the picture of the fleet, and a web server that shows it. It publishes nothing.</summary>
internal sealed class GroundStation : IAsyncDisposable
{
    private readonly WebApplication _server;
    private readonly FleetSubscriber _subscriber;
    private readonly TimelineStore? _store;
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _listening;

    private GroundStation(WebApplication server, FleetSubscriber subscriber, TimelineStore? store)
    {
        (_server, _subscriber, _store) = (server, subscriber, store);
        _listening = Task.Run(() => subscriber.RunAsync(_stop.Token));
    }

    public string Address => $"{_server.Urls.Single()}/";

    /// <summary>Completes once the first subscription stands or has failed.</summary>
    public Task FirstAttempt => _subscriber.FirstAttempt;

    /// <param name="log">Takes whole lines for the operator, from any thread.</param>
    public static async Task<GroundStation> StartAsync(GroundOptions options, TimeProvider time, Action<string> log)
    {
        var fleet = new Fleet(options.Vehicles, time, log);
        var store = options.TimelinePath is { } path ? TimelineStore.Open(path, fleet, log) : null;

        // The empty builder reads no appsettings.json or environment, so nothing else can widen the address.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, CallerLifetime>();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Listen(options.Listen);
        });
        var server = builder.Build();
        server.Run(new Site(fleet, new Gate(options.Token), options.Tiles).AnswerAsync);
        try
        {
            await server.StartAsync();
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            await server.DisposeAsync();
            await (store?.DisposeAsync() ?? default);
            throw Explain(options.Listen, error.GetBaseException());
        }

        var stationId = store?.StationId ?? $"{Guid.NewGuid():N}";
        return new GroundStation(server, new FleetSubscriber(options, stationId, fleet, time, log), store);
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _listening;

        // The cancelled token closes browsers' connections at once.
        await _server.StopAsync(_stop.Token);
        await _server.DisposeAsync();
        await (_store?.DisposeAsync() ?? default);
        _stop.Dispose();
    }

    private static InputException Explain(IPEndPoint listen, Exception error) => new(
        new Place(error is SocketException { SocketErrorCode: SocketError.AddressNotAvailable } ? "--listen" : "--port"),
        $"cannot listen on {listen}: {error.Message}");

    // Ctrl-C and SIGTERM belong to the command that started us.
    private sealed class CallerLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
