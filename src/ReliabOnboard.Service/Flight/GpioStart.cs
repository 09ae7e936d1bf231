using ReliabOnboard.Devices.Gpio;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Policy;

namespace ReliabOnboard.Service.Flight;

internal static class GpioStart
{
    /// <summary>Takes hold of the lines at their safe level, in advise mode too. Null if there are none.</summary>
    public static GpioOutputs? Open(IReadOnlyList<OutputLine> outputs)
    {
        try
        {
            return outputs.Count == 0 ? null : new GpioOutputs(outputs, HeaderChip.Open());
        }
        catch (Exception error)
        {
            // A missing library, a busy line and a denied device each come as another kind of exception.
            throw new InputException(new Place("outputs"), error.Message);
        }
    }
}
