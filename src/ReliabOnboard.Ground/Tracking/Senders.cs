namespace ReliabOnboard.Ground.Tracking;

/// <summary>
/// Who speaks under one vehicle id. After a restart the old boot id is never heard live again. If it is, there are two aircraft.
/// </summary>
internal sealed class Senders(TimeProvider time)
{
    // Two aircraft throw each other off the broker, so each is silent for seconds at a time.
    private const double TwinsForS = 20;

    private const int MostKept = 4;

    private readonly OrderedDictionary<string, Sender> _byBoot = [];
    private readonly HashSet<Sender> _twins = [];
    private Sender? _newest;

    public bool AreTwins => Twins.Skip(1).Any();

    /// <summary>The newest, or the worse of twins. Null until something has been heard.</summary>
    public Sender? Shown => AreTwins ? Twins.MaxBy(twin => twin.Verdict?.Urgency) : _newest;

    /// <summary>Of the newest live risk from anyone.</summary>
    public double? AgeS => _byBoot.Values.Min(sender => sender.AgeS);

    public int Bytes => _byBoot.Values.Sum(sender => sender.Bytes);

    private IEnumerable<Sender> Twins => _byBoot.Values.Where(sender => _twins.Contains(sender) && sender.AgeS <= TwinsForS);

    /// <summary>For an event, which may have waited since an earlier run.</summary>
    public Sender Of(string bootId)
    {
        if (!_byBoot.TryGetValue(bootId, out var sender))
        {
            if (_byBoot.Count == MostKept && _byBoot.First(entry => entry.Value != _newest) is var (oldId, old))
            {
                _byBoot.Remove(oldId);
                _twins.Remove(old);
            }

            _byBoot[bootId] = sender = new Sender(time);
        }

        _newest ??= sender;
        return sender;
    }

    /// <summary>For a state or a risk, which tell of the present.</summary>
    public Sender Speaking(string bootId, bool retained)
    {
        var sender = Of(bootId);
        if (!retained && sender != _newest && sender.AgeS is not null && _newest!.AgeS is not null)
        {
            _twins.UnionWith([sender, _newest]);
        }

        // What the broker has kept never takes the place of one that is being heard.
        _newest = retained && _newest!.AgeS <= TwinsForS ? _newest : sender;
        return sender;
    }
}
