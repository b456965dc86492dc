using Judge.Web.Pages.Contests;

namespace Judge.Web.Pages.Admin.Contests;

/// <summary>A page of a contest that only its jury may open.</summary>
internal abstract class JuryPage : ContestPage
{
    protected override bool IsForJury => true;
}
