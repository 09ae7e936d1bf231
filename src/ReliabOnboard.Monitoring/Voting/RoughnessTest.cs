using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Monitoring.Voting;

/// <summary>
/// Finds the unit of a pair that has turned noisy or spiky. Healthy units differ tenfold in the vibration that reaches them,
/// so a unit must be far rougher than its peer and its own past both explain.
/// </summary>
internal sealed class RoughnessTest(SensorProfile profile)
{
    private const double Excess = 4;
    private const double MemoryS = 20;

    // A burst is named in this time. Spikes add up while they come more often than about one in three seconds.
    private const double RoughS = 1.2;
    private const double ForgivenPerS = 0.05;
    private const int LeastEpochs = 8;

    // The time that the evidence takes to run out once the unit is quiet again.
    private const double ClearS = 3;

    private Side _first;
    private Side _second;
    private int _epochs;

    public NoiseEvidence OfFirst => _first.Evidence;

    public NoiseEvidence OfSecond => _second.Evidence;

    public bool IsGathering => _first.IsGathering || _second.IsGathering;

    /// <param name="judge">False on the ground and just after take-off, where the units' vibration is only learnt.</param>
    public void Weigh(in Epoch epoch, bool judge)
    {
        _epochs = judge ? _epochs + 1 : 0;
        judge &= _epochs > LeastEpochs;
        var firstRough = judge && IsRough(epoch.FirstRoughness, _first, epoch.SecondRoughness, _second);
        var secondRough = judge && IsRough(epoch.SecondRoughness, _second, epoch.FirstRoughness, _first);
        _first.Count(epoch, firstRough, epoch.FirstRoughness);
        _second.Count(epoch, secondRough, epoch.SecondRoughness);
        if (!firstRough && !secondRough && !_first.Evidence.IsAlarm && !_second.Evidence.IsAlarm)
        {
            var weight = Math.Min(0.3, epoch.DurationS / (judge ? MemoryS : 1));
            _first.Usual += (epoch.FirstRoughness - _first.Usual) * weight;
            _second.Usual += (epoch.SecondRoughness - _second.Usual) * weight;
        }
    }

    private bool IsRough(double own, in Side ownSide, double peer, in Side peerSide)
    {
        var peerNow = Math.Max(peer, peerSide.Recent);
        var peerRise = Math.Max(1, peerNow / Math.Max(peerSide.Usual, profile.LoudNoise / 100));
        return own > profile.LoudNoise + Excess * Math.Max(peerNow, ownSide.Usual * peerRise);
    }

    private struct Side
    {
        public double Usual;
        public double Recent;
        public NoiseEvidence Evidence;
        private double _roughS;
        private double _lastRoughS;

        public readonly bool IsGathering => _roughS > 0;

        public void Count(in Epoch epoch, bool rough, double roughness)
        {
            Recent += (roughness - Recent) * 0.3;
            var onsetS = _roughS == 0 ? epoch.TimeS : Evidence.OnsetS;
            _lastRoughS = rough ? epoch.TimeS : _lastRoughS;

            // One step or spike bends three epochs of a slow unit, and must not be enough.
            var countedS = Math.Min(epoch.DurationS, RoughS / LeastEpochs);
            _roughS = epoch.TimeS - _lastRoughS > ClearS ? 0 : Math.Max(0, _roughS + countedS * (rough ? 1 : -ForgivenPerS));
            Evidence = new NoiseEvidence(
                _roughS >= RoughS || (Evidence.IsAlarm && _roughS > 0), onsetS, rough ? roughness : Evidence.Size);
        }
    }
}

internal readonly record struct NoiseEvidence(bool IsAlarm, double OnsetS, double Size);
