using System.Text.RegularExpressions;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Problems;
using Judge.Problems.Kit;
using Judge.Web.Excerpts;

namespace Judge.Web.Pages.Submissions;

/// <summary>What a page shows of a run's files. A part is null where its file was not kept.</summary>
/// <param name="IsCompared">
/// Whether a standard comparison decides. Under a jury's program, other outputs than the answer may be right.
/// </param>
internal sealed partial record RunExcerpts(
    Excerpt? Input,
    Excerpt? Answer,
    Excerpt? Output,
    Picture? Picture,
    bool IsCompared
)
{
    /// <inheritdoc cref="SafeSvg.Cases"/>
    public (int Shown, int Count)? Cases { get; private init; }

    public static BuiltInProblem? PainterOf(ProblemDefinition problem) =>
        problem is { Painter: null, BuiltIn: { } slug } && BuiltInProblem.Find(slug) is { HasPicture: true } builtIn
            ? builtIn
            : null;

    /// <summary>The standard comparison of an output with the answer, or null where a jury's program decides.</summary>
    /// <param name="test">Null for an input that is no test.</param>
    public static CheckerChoice? ComparisonOf(ProblemDefinition problem, string? test) =>
        problem.Interactor is null
        && (problem.Tests.FirstOrDefault(known => known.Name == test)?.Comparison ?? problem.Checker)
            is { Kind: not (CheckerKind.BuiltIn or CheckerKind.Uploaded) } standard
            ? standard
            : null;

    /// <summary>Cuts the excerpts, marks where a wrong output went wrong, and draws it.</summary>
    /// <param name="isWhole">
    /// False when only the start of a file was kept. A mark or a picture could then mislead, so there is none.
    /// </param>
    public static RunExcerpts Of(
        ProblemDefinition problem,
        string? test,
        Verdict? verdict,
        string message,
        (Stream? Input, Stream? Answer, Stream? Output) files,
        bool isWhole = true,
        int mostLines = Excerpt.MostLines
    )
    {
        var ((input, answer, output), comparison) = (files, ComparisonOf(problem, test));
        var picture =
            !isWhole || input is null || answer is null || output is null
                ? null
                : PainterOf(problem)?.Draw(input, output, answer);
        var (inOutput, inAnswer) =
            isWhole && verdict == Verdict.WA && answer is not null && output is not null
                ? Marks(output, answer, comparison, message)
                : default;
        return new RunExcerpts(
            Cut(input, null),
            Cut(answer, inAnswer),
            Cut(output, inOutput),
            picture,
            comparison is not null
        );

        Excerpt? Cut(Stream? file, Mark? mark) => file is null ? null : Excerpt.Of(file, mark, mostLines);
    }

    /// <summary>
    /// Adds what an uploaded painter drew. A worker has sanitised it, but a page does not rely on that.
    /// </summary>
    public RunExcerpts WithPainted(string? svg)
    {
        try
        {
            return svg is not null && SafeSvg.Of(svg) is var safe
                ? this with
                {
                    Picture = new Picture(safe.Svg, safe.Caption),
                    Cases = safe.Cases,
                }
                : this;
        }
        catch (BadInputException)
        {
            return this;
        }
    }

    // A special checker may accept what differs from the answer, so only a line that it names is marked.
    private static (Mark? InOutput, Mark? InAnswer) Marks(
        Stream output,
        Stream answer,
        CheckerChoice? comparison,
        string message
    ) =>
        comparison is not null && FirstDifference.Find(output, answer, comparison) is { } difference
            ? (difference.Output, difference.Answer)
        : NamedLine().Match(message) is { Success: true } line
            ? (Excerpt.MarkOfLine(output, long.Parse(line.Groups[1].ValueSpan)), null)
        : default;

    [GeneratedRegex("^Line ([0-9]{1,18}):")]
    private static partial Regex NamedLine();
}
