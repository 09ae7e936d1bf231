namespace ReliabOnboard.Telemetry.Connection;

/// <summary>Why the broker cannot be used, in words for the operator.</summary>
/// <param name="isRefusal">Somebody has to mend a setting: waiting for a better signal will not help.</param>
internal sealed class BrokerException(string cause, bool isRefusal = false) : Exception(cause)
{
    public bool IsRefusal => isRefusal;

    /// <summary>An outage gets one warning, and another only if it turns out to be a refusal, which somebody must mend.</summary>
    public bool IsNewsAfter(BrokerException? reported) => reported is null || (isRefusal && Message != reported.Message);
}
