using ReliabOnboard.Ground.Messages;
using ReliabOnboard.Telemetry;

namespace ReliabOnboard.Ground.Tracking;

/// <summary>Every aircraft heard of. Whatever arrives is untrusted: it is checked and bounded before it is kept.</summary>
internal sealed class Fleet
{
    public const int MaxVehicles = 5000;

    /// <summary>The built-in model's risk takes 2 kB.</summary>
    public const int MaxPayloadBytes = 128 << 10;

    /// <summary>Hundreds of them are kept for each aircraft, and ours take 200 bytes.</summary>
    public const int MaxEventBytes = 4 << 10;

    /// <summary>
    /// For the whole fleet, counted as they came: a thousand full timelines, twice over. Beyond it, each aircraft keeps only
    /// what it is assured of.
    /// </summary>
    public const int MaxKeptBytes = 128 << 20;

    private readonly Lock _lock = new();
    private readonly Dictionary<string, Vehicle> _vehicles;
    private readonly Dictionary<string, string> _dismissedAt = [];
    private readonly TimeProvider _time;
    private readonly bool _watchesAll;
    private long _keptBytes;

    /// <param name="expected">Empty for all. They are listed from the start, so that one that never reports is missed.</param>
    public Fleet(IEnumerable<VehicleId> expected, TimeProvider time, Action<string> log)
    {
        (_time, Refusals) = (time, new Refusals(log));
        _vehicles = expected.ToDictionary(id => id.ToString(), id => new Vehicle(id.ToString(), time, isExpected: true));
        _watchesAll = _vehicles.Count == 0;
    }

    public Refusals Refusals { get; }

    public string? BrokerTrouble { get; set; } = "not connected yet";

    public string? Hint { get; set; }

    public IFleetMemory? Memory { get; set; }

    private IEnumerable<Vehicle> Listed =>
        _vehicles.Where(entry => !IsDismissed(entry.Key, entry.Value)).Select(entry => entry.Value);

    /// <param name="retained">The broker had kept it, for nobody knows how long.</param>
    public void Receive(string topic, ReadOnlySpan<byte> payload, bool retained)
    {
        lock (_lock)
        {
            if (Take(topic, payload, retained) is { } complaint)
            {
                Refusals.Add(topic, complaint);
            }
        }
    }

    /// <param name="chosen">The aircraft to give in full; by default the worst.</param>
    public FleetView View(string? chosen = null)
    {
        lock (_lock)
        {
            var ranked = Listed.Select(vehicle => vehicle.Rank())
                .OrderByDescending(entry => entry.Rank).ThenBy(entry => entry.Summary.Id, StringComparer.Ordinal)
                .Select(entry => entry.Summary).ToArray();
            var shown = _vehicles.GetValueOrDefault(chosen ?? ranked.FirstOrDefault()?.Id ?? "");
            return new FleetView(BrokerTrouble, Refusals.Count, ranked, shown?.View(withPast: true)) { Hint = Hint };
        }
    }

    /// <summary>Every aircraft, without its history and timeline.</summary>
    public VehicleView[] Census()
    {
        lock (_lock)
        {
            return [.. Listed.Select(vehicle => vehicle.View(withPast: false))];
        }
    }

    /// <summary>Takes a silent aircraft off the list until it sends another risk. False if it is live or unknown.</summary>
    public bool Dismiss(string id)
    {
        lock (_lock)
        {
            if (_vehicles.GetValueOrDefault(id) is not { IsLive: false } vehicle)
            {
                return false;
            }

            _dismissedAt[id] = vehicle.Mark;
            Memory?.KeepDismissal(id, vehicle.Mark);
            return true;
        }
    }

    /// <summary>Before the station listens: an event that it heard before its restart.</summary>
    public void Recall(string id, byte[] payload, DateTimeOffset heardAt)
    {
        if (News.ReadEvent(payload) is { } happening && Admit(id) is { } vehicle)
        {
            _keptBytes -= vehicle.KeptBytes;
            vehicle.Recall(happening, payload.Length, heardAt);
            _keptBytes += vehicle.KeptBytes;
        }
    }

    public void RecallDismissal(string id, string mark) => _dismissedAt[id] = mark;

    private bool IsDismissed(string id, Vehicle vehicle) =>
        _dismissedAt.TryGetValue(id, out var mark) && !vehicle.IsLive && (vehicle.Mark == mark || vehicle.Mark == "");

    // Null if there is no room for it, or it is not one of those watched.
    private Vehicle? Admit(string id) => _vehicles.GetValueOrDefault(id)
        ?? (_watchesAll && _vehicles.Count < MaxVehicles ? _vehicles[id] = new Vehicle(id, _time) : null);

    private void Forget(string id)
    {
        _keptBytes -= _vehicles.Remove(id, out var forgotten) ? forgotten.KeptBytes : 0;
        _dismissedAt.Remove(id);
        Memory?.Forget(id);
        if (!_watchesAll)
        {
            _vehicles[id] = new Vehicle(id, _time, isExpected: true);
        }
    }

    private void Tell(string id, Vehicle vehicle, object news, ReadOnlySpan<byte> payload, bool retained)
    {
        switch (news)
        {
            case StatusMessage status:
                vehicle.Hear(status);
                break;
            case StateMessage state:
                vehicle.Hear(state, payload.Length, retained);
                break;
            case RiskMessage risk:
                vehicle.Hear(risk, payload.Length, retained);
                break;
            case EventMessage happening when vehicle.Hear(happening, payload.Length):
                Memory?.KeepEvent(id, payload.ToArray(), _time.GetUtcNow());
                break;
        }
    }

    // Returns what is wrong with the message, if anything.
    private string? Take(string topic, ReadOnlySpan<byte> payload, bool retained)
    {
        if (Topics.Split(topic) is not var (vehicleId, channel))
        {
            return "not a valid vehicle id";
        }

        // A broker that names sessions after accounts hands us the subscriptions of the station before.
        var id = vehicleId.ToString();
        if (!_watchesAll && !_vehicles.ContainsKey(id))
        {
            return null;
        }

        // This is how MQTT clears a retained topic.
        if (payload.IsEmpty)
        {
            Forget(id);
            return null;
        }

        if (payload.Length > (channel == "events" ? MaxEventBytes : MaxPayloadBytes))
        {
            return $"larger than {MaxPayloadBytes >> 10} kB, or {MaxEventBytes >> 10} kB for an event";
        }

        var isFull = _keptBytes > MaxKeptBytes;
        if (isFull && payload.Length > Vehicle.AssuredBytes)
        {
            return $"larger than {Vehicle.AssuredBytes >> 10} kB, while the station already keeps {MaxKeptBytes >> 20} MB";
        }

        if (News.Read(channel, payload) is not { } news)
        {
            return "it does not fit the topic's schema";
        }

        if (Admit(id) is not { } vehicle)
        {
            return $"one station watches {MaxVehicles} aircraft at most";
        }

        _keptBytes -= vehicle.KeptBytes;
        Tell(id, vehicle, news, payload, retained);
        if (isFull)
        {
            vehicle.ShedOldest();
        }

        _keptBytes += vehicle.KeptBytes;
        return null;
    }
}
