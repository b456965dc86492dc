namespace Judge.App.Authoring;

/// <summary>Who saves, and from what state of the draft.</summary>
/// <param name="Version">The one that their form was drawn from.</param>
public readonly record struct EditOrigin(int ProblemId, int Version, int AuthorId);
