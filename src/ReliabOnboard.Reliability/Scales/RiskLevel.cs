namespace ReliabOnboard.Reliability.Scales;

internal enum RiskLevel { Low, Acceptable, High, Unacceptable }
