namespace Judge.Worker.Auditing;

/// <summary>
/// One question that an audit asks. It works in steps, and keeps all its state in <see cref="AuditWork"/>.
/// </summary>
/// <param name="share">The part of the budget that it may use.</param>
internal abstract class AuditStage(string doing, double share)
{
    public string Doing => doing;

    /// <summary>The second of the audit at which it must stop.</summary>
    public virtual double EndFor(double start, double budget) => start + (share * budget);

    /// <summary>A step that was interrupted is made again, so it must be safe to repeat.</summary>
    /// <returns>Whether there may be more to do.</returns>
    public abstract Task<bool> StepAsync(int step);

    /// <param name="isWhole">False if its time ran out first.</param>
    public virtual void Conclude(bool isWhole) { }
}
