namespace Judge.Core;

/// <summary>
/// The judge itself failed: sandbox, checker, disk or toolchain. It ends as JE and never costs a contestant.
/// </summary>
public sealed class JudgeFaultException(string message, Exception? cause = null) : Exception(message, cause);
