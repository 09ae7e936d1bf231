using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ReliabOnboard.Service.Hosting;

internal static class ServiceHost
{
    /// <summary>Runs the service until its sources end, or until Ctrl-C or SIGTERM.</summary>
    /// <returns>False if it was interrupted.</returns>
    public static async Task<bool> RunAsync(ServicePlan plan, CancellationToken interrupt)
    {
        // The empty builder reads no appsettings.json or environment, and logs nothing to standard output.
        var builder =
            Host.CreateEmptyApplicationBuilder(new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory });
        using var service = new MonitorService(plan);
        builder.Services.AddSingleton<IHostedService>(service);
        builder.Services.Configure<HostOptions>(
            host => host.BackgroundServiceExceptionBehavior = BackgroundServiceExceptionBehavior.Ignore);
        using var host = builder.Build();
        var lifetime = host.Services.GetRequiredService<IHostApplicationLifetime>();
        var stopping = lifetime.ApplicationStopping;
        await using var onInterrupt = interrupt.Register(lifetime.StopApplication);

        try
        {
            await host.StartAsync(interrupt);
            await service.ExecuteTask!.WaitAsync(stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            var interrupted = stopping.IsCancellationRequested;
            await host.StopAsync(CancellationToken.None);
            await service.ExecuteTask;
            return !interrupted;
        }
        catch (OperationCanceledException) when (interrupt.IsCancellationRequested)
        {
            // It had not even started.
            return false;
        }
    }
}
