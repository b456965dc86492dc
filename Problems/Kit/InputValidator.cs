namespace Judge.Problems.Kit;

/// <summary>A problem's validator.</summary>
internal abstract class InputValidator
{
    /// <summary>Reads a whole input, and names every group whose extra constraints it meets.</summary>
    public abstract IEnumerable<string> Validate(StrictReader input);
}
