using Judge.Checkers;
using Judge.Problems.Kit;

namespace GuessTheNumber;

/// <summary>Answers the guesses, and gives the verdict.</summary>
internal sealed class Interactor : SolutionInteractor
{
    public override CheckResult Talk(TokenReader input, Conversation solution)
    {
        var largest = input.ReadInt("N", 1, Limits.MaxNumber);
        var chosen = input.ReadInt("the number", 1, largest);
        solution.Say($"{largest}");
        for (var number = 1; number <= Limits.MostGuesses; number++)
        {
            var line = solution.Hear();
            var guess = line.ReadInt("guess", 1, largest, number);
            line.ReadEnd();
            if (guess == chosen)
            {
                solution.Say("right");
                solution.Hear().ReadEnd();
                return CheckResult.Accepted;
            }

            solution.Say(chosen > guess ? "higher" : "lower");
        }

        throw Checker.Wrong($"The number was not found in {Limits.MostGuesses} guesses.");
    }
}
