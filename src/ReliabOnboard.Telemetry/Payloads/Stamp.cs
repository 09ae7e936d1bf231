namespace ReliabOnboard.Telemetry.Payloads;

/// <summary>What lets a receiver drop duplicates and see gaps. Each topic counts from 1 in each run of the program.</summary>
/// <param name="SentS">Real seconds since that run began, even in a replay. It shows what was held up on the way.</param>
internal readonly record struct Stamp(string BootId, long Seq, double? SentS = null);
