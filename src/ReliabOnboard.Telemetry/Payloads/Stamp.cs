namespace ReliabOnboard.Telemetry.Payloads;

/// <summary>What lets a receiver drop duplicates and see gaps. Each topic counts from 1 in each run of the program.</summary>
internal readonly record struct Stamp(string BootId, long Seq);
