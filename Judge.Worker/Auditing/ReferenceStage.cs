namespace Judge.Worker.Auditing;

/// <summary>Compares the accepted solutions and the brute force on new inputs.</summary>
internal sealed class ReferenceStage(Audit audit, InputPool pool) : AuditStage("Comparing the solutions", 0.15)
{
    /// <summary>If the solutions disagree on this many inputs, more would tell nothing new.</summary>
    private const int MostUnsound = 10;

    public override async Task<bool> StepAsync(int step)
    {
        if (await pool.AtAsync(step) is not { } input)
        {
            return false;
        }

        await pool.IsSoundAsync(input, audit);
        return pool.Inputs.Count(one => one.IsSound == false) < MostUnsound;
    }
}
