namespace GuessTheNumber;

/// <summary>The statement's constraints, which the problem's programs share.</summary>
internal static class Limits
{
    public const int MaxNumber = 1023;
    public const int MostGuesses = 10;
}
