namespace Judge.App.Permissions;

public sealed partial class Visibility
{
    /// <summary>
    /// The same viewer, with their rights read again. Hashing passwords takes long enough for a right to be lost, so a
    /// change of someone's account asks this once it holds the write lock.
    /// </summary>
    internal Visibility Afresh() => viewer.UserId is null ? this : For(Viewer.Read(db, viewer.UserId));
}
