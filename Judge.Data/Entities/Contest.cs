using Judge.Core.Contests;
using Judge.Core.Standings;
using Judge.Data.Notifications;

namespace Judge.Data.Entities;

public sealed class Contest
{
    public int Id { get; set; }

    public string Slug { get; set; } = "";

    public string Title { get; set; } = "";

    /// <summary>Markdown.</summary>
    public string Description { get; set; } = "";

    public ContestRuleId Rules { get; set; }

    public IoiScoring Scoring { get; set; }

    public DateTimeOffset Start { get; set; }

    /// <summary>The end for everyone who has no extra time.</summary>
    public DateTimeOffset End { get; set; }

    /// <summary>The end of the longest extra time. All that happens "after the contest" waits for it.</summary>
    public DateTimeOffset ClosesAt { get; set; }

    public DateTimeOffset? FreezeAt { get; set; }

    public bool IsUnfrozen { get; set; }

    /// <summary>With <see cref="RevealedProblemId"/>, the cell that the reveal opened last.</summary>
    public int? RevealedParticipantId { get; set; }

    public int? RevealedProblemId { get; set; }

    /// <summary>Whether anyone may join.</summary>
    public bool IsOpen { get; set; }

    /// <summary>Whether everyone may read the participants' source once the results are final.</summary>
    public bool SharesSource { get; set; }

    /// <summary>Whether its hidden problems stay hidden after the end. This is <c>release: false</c>.</summary>
    public bool KeepsProblemsHidden { get; set; }

    /// <summary>As its jury set it. The site's privacy may narrow it, so ask <c>Visibility.ResultsOf</c>.</summary>
    public ResultsAudience Results { get; set; }

    /// <summary>
    /// Rises with every change to the contest, its participants or its reveal, so that no process shows standings from
    /// before it.
    /// </summary>
    public int Version { get; set; }

    /// <summary>Whether its participants reach nothing else on the site during their time.</summary>
    public bool IsExam { get; set; }

    /// <summary>The networks from which an exam can be taken, separated by commas. Empty allows any.</summary>
    public string ExamAddresses { get; set; } = "";

    /// <summary>Whether each pupil of an exam is tied to one browser, until an invigilator releases it.</summary>
    public bool IsOneBrowser { get; set; }

    /// <summary>
    /// The time that each participant of an exam has from their own start. Null if all start together.
    /// </summary>
    public TimeSpan? Window { get; set; }

    /// <summary>Every end and the freeze already include these.</summary>
    public Pauses Pauses { get; set; } = Pauses.None;

    public List<ContestProblem> Problems { get; set; } = [];

    public List<Participant> Participants { get; set; } = [];

    public ContestRule Rule => ContestRules.Of(Rules, Scoring);

    /// <summary>Without the pauses.</summary>
    public TimeSpan Duration => Pauses.Between(Start, End);

    /// <summary>How long before the end the standings freeze, without the pauses.</summary>
    public TimeSpan? FreezeLength => FreezeAt is { } freeze ? Pauses.Between(freeze, End) : null;

    /// <summary>How long after the start the standings freeze, without the pauses.</summary>
    public TimeSpan? TimeToFreeze => FreezeAt is { } freeze ? Pauses.Between(Start, freeze) : null;

    /// <summary>The time that a participant has, without extra time.</summary>
    public TimeSpan TimeAllowed => Window ?? Duration;

    public ExamRules ExamRules =>
        new(IsExam)
        {
            Addresses = AddressRanges.Parse(ExamAddresses),
            IsOneBrowser = IsOneBrowser,
            Window = Window,
        };

    public Topic Topic => new(nameof(Contest), Id);

    public bool HasStarted(DateTimeOffset now) => Start <= now;

    public bool IsPaused(DateTimeOffset now) => Pauses.Since(now) is not null;

    /// <summary>
    /// Whether some pupils may yet start an exam that others have seen, so that its problems are secret.
    /// </summary>
    public bool HasWindowsOpen(DateTimeOffset now) => Window is not null && !IsOver(now);

    public TimeSpan ExtraTimeOf(Participant official) => Pauses.Between(official.WindowEnd ?? End, official.End);

    public bool IsOver(DateTimeOffset now) => ClosesAt <= now;

    public bool IsFrozen(DateTimeOffset now) => FreezeAt <= now && !IsUnfrozen;
}
