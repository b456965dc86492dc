namespace Judge.Worker.Running;

/// <summary>
/// Whose source is compiled. A cached program serves only its own owner. Otherwise a quick result would tell one user
/// that another had sent the same source.
/// </summary>
/// <param name="UserId">Null for the jury.</param>
public sealed record ProgramOwner(int? UserId)
{
    public static readonly ProgramOwner Jury = new((int?)null);
}
