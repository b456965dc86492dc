namespace Judge.App.Permissions;

/// <summary>How much of one submission a viewer may see, from least to most.</summary>
public enum Disclosure
{
    /// <summary>Verdict and score, also by group. No source, and nothing that quotes it or its output.</summary>
    Result,

    /// <summary>
    /// Also the source, the compiler's log, and the tests as far as each group's feedback level goes.
    /// </summary>
    Author,

    /// <summary>Also the hidden tests and the judge's faults.</summary>
    Jury,
}
