using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Navigation;
using ReliabOnboard.Reliability.Hazards;

namespace ReliabOnboard.Monitoring.Computing;

/// <summary>A filter's innovations over the last second for each aiding sensor, as misfits.</summary>
internal struct AidingFit
{
    public Level Gnss;
    public Level Baro;
    public Level Mag;

    public readonly double Worst => Math.Max(Gnss.Value, Math.Max(Baro.Value, Mag.Value));

    public readonly double SecondWorst =>
        Gnss.Value + Baro.Value + Mag.Value - Worst - Math.Min(Gnss.Value, Math.Min(Baro.Value, Mag.Value));

    public struct Level
    {
        private const double MemoryS = 0.7;

        // One wild reading must not linger for many seconds.
        private const double Greatest = 5;

        private double _lastS;

        public double Value { get; private set; }

        public void Note(double timeS, UpdateResult result)
        {
            if (result.Status != UpdateStatus.Skipped)
            {
                var misfit = Math.Min(result.Sigmas / Misfit.LimitSigmas, Greatest);
                Value += (misfit - Value) * Math.Min(0.5, (timeS - _lastS) / MemoryS);
                _lastS = timeS;
            }
        }
    }
}
