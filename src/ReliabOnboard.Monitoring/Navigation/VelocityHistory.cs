using System.Runtime.CompilerServices;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Monitoring.Navigation;

/// <summary>The last second and a half of inertial velocity, to compare a late fix with the instant that it describes.</summary>
internal struct VelocityHistory
{
    private const int Capacity = 16;

    private Entries _entries;
    private long _count;

    public void Add(double timeS, Vec3 velocityMps) => _entries[(int)(_count++ % Capacity)] = (timeS, velocityMps);

    /// <summary>Interpolates; before the oldest entry, that entry stands.</summary>
    public readonly Vec3 At(double timeS, double nowS, Vec3 nowMps)
    {
        var (laterS, later) = (nowS, nowMps);
        for (var i = _count - 1; i >= Math.Max(0, _count - Capacity); i--)
        {
            var (earlierS, earlier) = _entries[(int)(i % Capacity)];
            if (earlierS <= timeS)
            {
                return earlier + (later - earlier) * ((timeS - earlierS) / (laterS - earlierS));
            }

            (laterS, later) = (earlierS, earlier);
        }

        return later;
    }

    [InlineArray(Capacity)]
    private struct Entries
    {
        private (double TimeS, Vec3 VelocityMps) _first;
    }
}
