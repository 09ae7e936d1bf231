namespace ReliabOnboard.Telemetry.Connection;

/// <summary>Why the broker cannot be used, in words for the operator.</summary>
/// <param name="isRefusal">Somebody has to mend a setting: waiting for a better signal will not help.</param>
internal sealed class BrokerException(string cause, bool isRefusal = false) : Exception(cause)
{
    public bool IsRefusal { get; } = isRefusal;
}
