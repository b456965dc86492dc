using Judge.App.Authoring;

namespace Judge.Web.Pages.Admin.Problems;

/// <summary>A text area that holds one of a test's files.</summary>
internal sealed record FileField(string Name, string Label, TestText Content);
