namespace Judge.Core.Problems;

/// <summary>An output that the setter has labelled. The checker must agree with the label.</summary>
/// <param name="Input">A blob, as are the output and the answer.</param>
public sealed record CheckerTest(string Input, string Output, string Answer, bool IsRight);
