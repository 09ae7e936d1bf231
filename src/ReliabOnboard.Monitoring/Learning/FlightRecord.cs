using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Learning;

/// <summary>One flight's evidence about failure rates, with a fingerprint by which a copy of it is known.</summary>
internal sealed class FlightRecord
{
    // A copy that was cut short still shares its last checkpoint with the whole.
    private const int SamplesPerCheckpoint = 256;

    // The 64-bit Fowler–Noll–Vo prime, and a shift that brings a double's high bits down.
    private const ulong Prime = 0x100000001B3;
    private const int Fold = 29;

    private readonly List<ulong> _checkpoints = [];
    private ulong _hash = Prime;

    public long Samples { get; private set; }

    public double AirborneS { get; set; }

    /// <summary>For each unit, how long it was seen working until it first failed.</summary>
    public Dictionary<ComponentId, double> WorkedS { get; } = [];

    public HashSet<ComponentId> Failed { get; } = [];

    /// <summary>Times are left out, since an export or a recording may shift them. So is what older exports lack.</summary>
    public void Fingerprint(in Sample sample)
    {
        for (var channel = 0; channel < SelfReports.FirstChannel(sample.Source.Kind); channel++)
        {
            var bits = BitConverter.DoubleToUInt64Bits(double.IsNaN(sample[channel]) ? 0 : sample[channel] + 0.0);
            _hash = (_hash ^ bits ^ (ulong)sample.Source.Slot) * Prime;
            _hash ^= _hash >> Fold;
        }

        if (++Samples % SamplesPerCheckpoint == 0)
        {
            _checkpoints.Add(_hash);
        }
    }

    public bool IsPartOf(FlightRecord longer) => _checkpoints.Count == 0
        ? _hash == longer._hash
        : _checkpoints.Count <= longer._checkpoints.Count && _checkpoints[^1] == longer._checkpoints[_checkpoints.Count - 1];
}
