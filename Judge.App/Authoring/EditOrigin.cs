namespace Judge.App.Authoring;

/// <summary>Who makes an edit, and which version of the draft they saw.</summary>
/// <param name="Version">The draft's version when the author's form was drawn.</param>
/// <param name="AuthorId">Null for the command line.</param>
public readonly record struct EditOrigin(int ProblemId, int Version, int? AuthorId);
