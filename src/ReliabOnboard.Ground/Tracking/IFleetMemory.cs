namespace ReliabOnboard.Ground.Tracking;

/// <summary>Hears what should outlive the station. It is called under the fleet's lock, so it must not wait.</summary>
internal interface IFleetMemory
{
    void KeepEvent(string vehicle, byte[] payload, DateTimeOffset heardAt);

    void KeepDismissal(string vehicle, string mark);

    void Forget(string vehicle);
}
