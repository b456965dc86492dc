using Judge.Problems.Kit;

namespace GuessTheNumber;

/// <summary>Checks a test, which holds N and the chosen number. Only the interactor reads it.</summary>
internal sealed class Validator : InputValidator
{
    public override IEnumerable<string> Validate(StrictReader input)
    {
        var largest = input.Int("N", 1, Limits.MaxNumber);
        input.Int("the number", 1, largest);
        input.EndLine();
        return ["1"];
    }
}
