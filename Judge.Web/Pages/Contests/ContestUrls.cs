using Judge.App.Contests;

namespace Judge.Web.Pages.Contests;

internal static class ContestUrls
{
    extension(ContestView view)
    {
        public string Url => $"/contests/{view.Contest.Slug}";

        public string AdminUrl => $"/admin/contests/{view.Contest.Slug}";
    }
}
