namespace Judge.Worker.Jobs;

/// <summary>How long one job may keep the others waiting.</summary>
/// <param name="Tests">How long a judging runs tests before it gives way.</param>
/// <param name="Stall">
/// How long work that cannot give way goes on before it counts as stalled. An ordinary compile takes less.
/// </param>
internal sealed record Patience(TimeSpan Tests, TimeSpan Stall)
{
    public static readonly Patience Default = new(TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(1.5));
}
