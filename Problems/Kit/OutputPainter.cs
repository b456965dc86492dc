using Judge.Checkers;

namespace Judge.Problems.Kit;

/// <summary>A drawing of an output.</summary>
/// <param name="Svg">An <c>svg</c> element, safe to put into a page as it is.</param>
/// <param name="Caption">Plain text that says what is drawn, and what was left out of a large case.</param>
public sealed record Picture(string Svg, string Caption);

/// <summary>Draws a contestant's output.</summary>
internal abstract class OutputPainter
{
    /// <summary>Draws as much as can be read of any output, however malformed, in a picture of bounded size.</summary>
    /// <param name="check">The checker's result, whose <see cref="CheckResult.Place"/> the picture marks.</param>
    public abstract Picture Draw(TokenReader input, TokenReader output, CheckResult check);
}
