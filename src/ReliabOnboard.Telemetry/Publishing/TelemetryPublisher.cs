using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Telemetry.Connection;
using ReliabOnboard.Telemetry.Storage;

namespace ReliabOnboard.Telemetry.Publishing;

/// <summary>
/// Publishes the monitor's events. It connects in the background from the start, and again after every failure.
/// </summary>
internal sealed class TelemetryPublisher : IDisposable
{
    // A radio link returns at any moment and the operator is waiting, so the back-off stays short.
    private static readonly TimeSpan FirstRetry = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestRetry = TimeSpan.FromSeconds(2);

    private readonly TelemetryOptions _options;
    private readonly TimeProvider _time;
    private readonly Action<string> _log;
    private readonly Outbox _outbox;
    private readonly OutboxJournal? _journal;
    private readonly Mailbox _mailbox;
    private readonly Signal _failed = new();
    private readonly TaskCompletionSource _closing = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource _abandon = new();
    private readonly HashSet<string> _lossesReported = [];
    private readonly Task _running;
    private volatile BrokerException? _outage;
    private bool _hasConnected;
    private long _dropsReported;

    /// <param name="log">Takes whole lines for the operator, from any thread.</param>
    public TelemetryPublisher(TelemetryOptions options, TimeProvider time, Action<string> log)
    {
        (_options, _time, _log) = (options, time, log);
        _outbox = new Outbox(options.OutboxCapacity);
        _journal = options.OutboxFolder is { } folder
            ? OutboxJournal.Open(_outbox, OutboxJournal.PathIn(folder, options.Vehicle), log)
            : null;
        _mailbox = new Mailbox(new Topics(options.Vehicle), options.Profile, _outbox, time, WarnOnce)
        {
            Whereabouts = new(options.SendsPosition),
        };
        _running = Task.Run(RunAsync);
    }

    /// <summary>Waits for neither the broker nor the disk.</summary>
    public void Publish(MonitorEvent happening) => _mailbox.Post(happening);

    public void PublishFlightState(Sample sample) => _mailbox.ChangeState(state => state.ApplyFlightState(sample));

    public void PublishRotor(Sample rotor) => _mailbox.ChangeState(state => state.ApplyRotor(rotor));

    /// <summary>It goes with the next risk.</summary>
    public void NoteWhereabouts(in MonitorInput input) => _mailbox.NoteWhereabouts(input);

    public void PublishRestored(FlightRestored flight) => _mailbox.ChangeState(state => state.Restore(flight));

    public void PublishRecording(bool isRecording) => _mailbox.ChangeState(state =>
    {
        state.IsRecording = isRecording;
        return true;
    });

    /// <summary>
    /// Lets a replay go no faster than a working broker, so that nothing gives way. It never waits for a broken one.
    /// </summary>
    public void WaitForRoom()
    {
        while (true)
        {
            Task[] changes = [_mailbox.NextChange, _failed.Next, _running];
            if (!_mailbox.IsFull || _outage is not null || _running.IsCompleted)
            {
                return;
            }

            Task.WaitAny(changes);
        }
    }

    /// <summary>Delivers what waits and says goodbye. It gives up when the broker fails once more, or when told to.</summary>
    public async Task CloseAsync(CancellationToken giveUp)
    {
        _closing.TrySetResult();
        await using (giveUp.Register(_abandon.Cancel))
        {
            await _running;
        }

        if (_journal is not null)
        {
            await _journal.CloseAsync();
        }
        else if (_hasConnected && _outbox.Count > 0)
        {
            _log($"warning: {_options.Broker}: {_outbox.Count} event(s) were not delivered");
        }
    }

    public void Dispose()
    {
        _abandon.Cancel();
        _journal?.CloseAsync();
    }

    private async Task RunAsync()
    {
        var dialer = new BrokerDialer(_options.Broker, _options.Login, _time);
        var retry = FirstRetry;
        while (!_abandon.IsCancellationRequested)
        {
            var isLastTry = _closing.Task.IsCompleted && _outage is not null;
            try
            {
                await ConnectAndDeliverAsync(dialer);
                return;
            }
            catch (OperationCanceledException) when (_abandon.IsCancellationRequested)
            {
                return;
            }
            catch (Exception error)
            {
                // Nobody watches this task, so whatever ended it would end all telemetry in silence.
                retry = _outage is null ? FirstRetry : TimeSpan.FromTicks(Math.Min(2 * retry.Ticks, LongestRetry.Ticks));
                Report(error as BrokerException ?? new BrokerException($"publishing failed: {error.Message}"));
            }

            if (_closing.Task.IsCompleted && (isLastTry || !_hasConnected))
            {
                return;
            }

            await Task.WhenAny(_closing.Task, Task.Delay(retry, _time, _abandon.Token));
        }
    }

    private async Task ConnectAndDeliverAsync(BrokerDialer dialer)
    {
        var (online, offline) = _mailbox.NextStatuses();
        var greeting = new Greeting(_options.ClientId) { Will = offline };
        using var connection = await dialer.ConnectAsync(greeting, _options.Profile.ConnectPatience, _abandon.Token);
        _mailbox.Limits = connection.Limits;
        foreach (var loss in connection.Limits.Losses())
        {
            WarnOnce(loss);
        }

        var delivery = new Delivery(connection, _mailbox, _options.Profile, _time, _abandon.Token);
        await delivery.SendAsync(new Outgoing(online));
        _hasConnected = true;
        if (_outage is not null)
        {
            _mailbox.Refresh();
            ReportRecovery();
        }

        await delivery.RunAsync(_closing.Task);
        await delivery.SendAsync(new Outgoing(offline));
        await connection.DisconnectAsync(_abandon.Token);
    }

    private void WarnOnce(string loss)
    {
        if (_lossesReported.Add(loss))
        {
            _log($"warning: {_options.Broker}: {loss}");
        }
    }

    private void Report(BrokerException failure)
    {
        if (failure.IsNewsAfter(_outage))
        {
            _outage = failure;
            _failed.Set();
            _log($"warning: {_options.Broker}: {failure.Message}. Monitoring goes on without the broker until it is back.");
        }
    }

    private void ReportRecovery()
    {
        _outage = null;
        var dropped = _outbox.Dropped - _dropsReported;
        _dropsReported += dropped;
        _log(dropped == 0
            ? $"note: {_options.Broker}: connected; {_outbox.Count} event(s) were waiting"
            : $"warning: {_options.Broker}: connected, but the outbox overflowed and its oldest {dropped} event(s) are lost");
    }
}
