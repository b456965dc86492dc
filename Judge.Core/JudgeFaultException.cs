namespace Judge.Core;

/// <summary>
/// The judge itself failed: its sandbox, a checker, the disk or a toolchain. The verdict is JE, which never costs a
/// contestant anything.
/// </summary>
public sealed class JudgeFaultException(string message, Exception? cause = null) : Exception(message, cause);
