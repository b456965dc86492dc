namespace Judge.App.Submissions;

/// <summary>One of the files of a program's run on a test. Addresses of downloads use these names.</summary>
public enum RunFile
{
    Input = 1,
    Answer,
    Output,
}
