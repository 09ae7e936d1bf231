using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;

namespace ReliabOnboard.Monitoring.Checks;

/// <summary>A bus says ten times a second whether any chip on it has delivered.</summary>
internal sealed class BusCheck : ISampleCheck
{
    // Longer than a lone chip takes to be set up again. Reports are counted and not timed, so a pause of the whole program
    // fails nothing.
    private const int ReportsToFail = 8;

    private int _downReports;
    private double _lastUpS = Finding.FromTheStart;

    public bool IsGathering => _downReports > 0;

    public void Note(in Sample sample, StateVector last) =>
        (_downReports, _lastUpS) = sample.IsUp ? (0, sample.TimeS) : (_downReports + 1, _lastUpS);

    public Finding Examine(double nowS, StateVector last) =>
        _downReports >= ReportsToFail || double.IsInfinity(_lastUpS) ? Finding.Fault(Symptom.NoAnswer, _lastUpS) : Finding.Clear;
}
