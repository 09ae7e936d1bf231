using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.Timing;

/// <summary>
/// Carries what a log says of modes and settings past the mending and sorting of its samples. Each takes the mended time of
/// the sample that it follows in the file, so the samples are the same with them as without.
/// </summary>
internal sealed class ControlQueue
{
    // Far more than come between two samples. A damaged log may hold nothing else.
    private const int MostWaiting = 1000;

    private readonly Queue<(long AfterSamples, ControlInput Control)> _untimed = [];
    private readonly Queue<ControlInput> _timed = [];
    private long _samplesRead;
    private double _newestS = double.NegativeInfinity;

    public void Add(ControlInput control)
    {
        if (_untimed.Count == MostWaiting)
        {
            _untimed.Dequeue();
        }

        _untimed.Enqueue((_samplesRead, control));
    }

    public IEnumerable<Sample> Mend(IEnumerable<Sample> inFileOrder, Timeline timeline)
    {
        foreach (var sample in timeline.Mend(Count(inFileOrder)))
        {
            _newestS = Math.Max(_newestS, sample.TimeS);
            while (_untimed.TryPeek(out var next) && next.AfterSamples <= _samplesRead - timeline.Waiting)
            {
                _timed.Enqueue(_untimed.Dequeue().Control with { TimeS = _newestS });
            }

            yield return sample;
        }
    }

    public IEnumerable<MonitorInput> Merge(IEnumerable<Sample> inTimeOrder)
    {
        foreach (var sample in inTimeOrder)
        {
            while (_timed.TryPeek(out var next) && next.TimeS < sample.TimeS)
            {
                yield return MonitorInput.Of(_timed.Dequeue());
            }

            yield return new MonitorInput(sample);
        }

        while (_timed.TryDequeue(out var last))
        {
            yield return MonitorInput.Of(last);
        }
    }

    private IEnumerable<Sample> Count(IEnumerable<Sample> samples)
    {
        foreach (var sample in samples)
        {
            _samplesRead++;
            yield return sample;
        }
    }
}
