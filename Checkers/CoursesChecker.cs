namespace Judge.Checkers;

internal sealed class CoursesChecker : SpecialChecker
{
    private protected override CheckResult Decide(TokenReader input, TokenReader output, TokenReader answer) =>
        RoundedAverage.Decide(input, output, answer);
}
