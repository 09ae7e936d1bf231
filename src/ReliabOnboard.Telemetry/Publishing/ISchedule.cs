namespace ReliabOnboard.Telemetry.Publishing;

/// <summary>Chooses what leaves the mailbox next on one connection.</summary>
internal interface ISchedule
{
    /// <summary>Null if nothing is to go now.</summary>
    /// <param name="wait">After how long to ask again, even if nothing is posted; null if nothing waits.</param>
    Outgoing? Next(out TimeSpan? wait);

    void NotePing();
}
