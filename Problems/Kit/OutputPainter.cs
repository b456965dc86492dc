using Judge.Checkers;

namespace Judge.Problems.Kit;

/// <summary>A drawing of an output.</summary>
/// <param name="Svg">An <c>svg</c> element, safe to put into a page as it is.</param>
/// <param name="Caption">Plain text that says what is drawn, and what was left out of a large case.</param>
public sealed record Picture(string Svg, string Caption);

/// <summary>What the reader of a picture has asked for.</summary>
/// <param name="Case">The case to draw, from 1. Null leaves the choice to the painter.</param>
/// <param name="HasDetails">
/// Whether the picture can be zoomed and shows tips on hover, as in the visualiser. It may then be larger.
/// </param>
public sealed record PictureRequest(int? Case = null, bool HasDetails = false);

/// <summary>Draws a contestant's output. Each picture has a painter of its own.</summary>
internal abstract class OutputPainter
{
    /// <summary>A painter may ignore it.</summary>
    public PictureRequest Request { get; set; } = new();

    /// <summary>Draws as much as can be read of any output, however malformed, in a picture of bounded size.</summary>
    /// <param name="check">The checker's result, whose <see cref="CheckResult.Place"/> the picture marks.</param>
    public abstract Picture Draw(TokenReader input, TokenReader output, CheckResult check);
}
