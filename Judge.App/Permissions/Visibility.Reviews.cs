using Judge.Data.Entities;

namespace Judge.App.Permissions;

public sealed partial class Visibility
{
    /// <summary>
    /// The users whose full names stand beside their work: a teacher's own pupils, and all for an admin.
    /// </summary>
    public IQueryable<User> KnownByFullName
    {
        get
        {
            var pupils = Pupils;
            return viewer.CanManageUsers ? db.Users : db.Users.Where(user => pupils.Contains(user.Id));
        }
    }
}
