namespace Judge.Core;

/// <summary>
/// Every limit on what users send: sizes, counts, nesting and rates. <c>docs/limits.md</c> explains each one, and a
/// test checks that page against these values.
/// </summary>
public static class Bounds
{
    // Rates
    public static readonly Rate Submissions = new(30, TimeSpan.FromMinutes(1));
    public static readonly Rate SubmissionsSustained = new(300, TimeSpan.FromMinutes(60));
    public static readonly Rate Runs = new(40, TimeSpan.FromMinutes(5));
    public static readonly Rate Drawings = new(120, TimeSpan.FromMinutes(5));
    public static readonly Rate Searches = new(10, TimeSpan.FromMinutes(10));
    public static readonly Rate SignUps = new(200, TimeSpan.FromMinutes(60));
    public static readonly Rate NewTokens = new(30, TimeSpan.FromMinutes(60));
    public static readonly Rate WrongPasswords = new(10, TimeSpan.FromMinutes(5));
    public static readonly Rate WrongPasswordsFromAddress = new(200, TimeSpan.FromMinutes(5));
    public static readonly Rate WrongPasswordsForName = new(50, TimeSpan.FromMinutes(60));
    public static readonly Rate WrongPasswordsUnderAttack = new(2, TimeSpan.FromMinutes(5));
    public static readonly Rate UnknownNames = new(100, TimeSpan.FromMinutes(5));
    public static readonly Rate Receipts = new(900, TimeSpan.FromMinutes(5));

    // Requests
    public static readonly ByteSize RequestLine = ByteSize.FromKilobytes(8);
    public static readonly ByteSize RequestHeaders = ByteSize.FromKilobytes(32);
    public const int HeaderSeconds = 30;
    public const int SlowestBody = 240;
    public static readonly ByteSize OrdinaryBody = ByteSize.FromKilobytes(256);
    public static readonly ByteSize AdminBody = ByteSize.FromMegabytes(32);
    public static readonly ByteSize LargeBody = ByteSize.FromMegabytes(64);
    public static readonly ByteSize EditorPart = ByteSize.FromMegabytes(8);
    public const int EditorField = 4096;
    public const int EditorParts = 24;
    public static readonly ByteSize ApiBody = ByteSize.FromMegabytes(4);
    public const int LargeBodiesAtOnce = 2;
    public const int LargeBodiesWaiting = 32;
    public const int LiveStreams = 30;
    public const int LiveStreamsOfVisitors = 2000;
    public const int FeedTokenMinutes = 15;
    public const int FeedSteps = 64;
    public const int ResumableFeeds = 200;
    public const int PageSize = 200;
    public const int LastPage = 1_000_000;
    public const int TestsOnPage = 100;
    public const int GroupsOnPage = 25;
    public const int SamplesOnPage = 10;
    public static readonly ByteSize WatchedResults = ByteSize.FromMegabytes(16);
    public const int RepeatMinutes = 60;
    public const int ReloadDays = 30;

    // Accounts
    public const int UserName = 32;
    public const int ShortestPassword = 8;
    public const int Password = 200;
    public const int PasswordsWaiting = 1000;
    public const int FullName = 100;
    public const int TokenName = 60;
    public const int SessionsListed = 50;
    public const int ProviderSeconds = 15;
    public const int ProviderMinutes = 15;
    public const int ProviderSubject = 255;
    public const int ClassSize = 400;
    public static readonly ByteSize ClassFile = ByteSize.FromMegabytes(1);
    public const int ClassRows = 2000;
    public const int ClassColumns = 256;
    public static readonly ByteSize ClassWorkbook = ByteSize.FromMegabytes(16);
    public const int ClassCells = 10_000_000;

    // Teachers
    public const int TeacherProblems = 500;
    public const int TeacherContests = 500;
    public const int TeacherClasses = 100;
    public const int Staff = 50;
    public static readonly ByteSize TeacherFiles = ByteSize.FromMegabytes(2048);
    public const int TeacherMegabytes = 10_000_000;
    public static readonly ByteSize TeacherUpload = ByteSize.FromMegabytes(256);
    public static readonly ByteSize TeacherUploadUnpacked = ByteSize.FromMegabytes(1024);
    public const int TeacherUploads = 3;
    public const int TeacherJobs = 50;
    public const int TeacherRejudges = 5000;
    public static readonly Rate TeacherForms = new(2000, TimeSpan.FromMinutes(10));
    public const int TeacherDescription = 20_000;

    // Classes and homework
    public const int ClassTitle = 100;
    public static readonly Rate PupilAccounts = new(1000, TimeSpan.FromMinutes(1440));
    public static readonly Rate WrongJoinCodes = new(100, TimeSpan.FromMinutes(5));
    public const int HomeworkTitle = 100;
    public const int HomeworkDescription = 20_000;
    public const int HomeworkProblems = 26;
    public const int HomeworkClasses = 30;
    public const int HomeworkPoints = 1000;
    public const int ClassHomework = 200;
    public const int MarkReason = 500;
    public const int MarkOverrides = 200;
    public const int MistakeSearches = 12;
    public const int MistakePrograms = 100;
    public const int MistakeJobs = 2;
    public const int MistakeGroups = 20;
    public const int Comment = 2000;
    public const int SubmissionComments = 200;
    public static readonly Rate Comments = new(120, TimeSpan.FromMinutes(10));
    public static readonly Rate DataExports = new(5, TimeSpan.FromMinutes(60));

    // Submissions
    public static readonly ByteSize Source = ByteSize.FromKilobytes(256);
    public static readonly ByteSize Outputs = ByteSize.FromMegabytes(64);
    public static readonly ByteSize OutputsUnpacked = ByteSize.FromMegabytes(256);
    public const int OutputFiles = 2000;

    // Trial runs and searches
    public static readonly ByteSize OwnInput = ByteSize.FromKilobytes(64);
    public static readonly ByteSize RunOutput = ByteSize.FromKilobytes(64);
    public static readonly ByteSize RunStderr = ByteSize.FromKilobytes(16);
    public const int RunSamples = 10;
    public const int RunsKept = 5;
    public const int RunHours = 24;
    public const int SearchDays = 30;

    // Seeds and the visualiser
    public const int Seeds = 10_000;
    public const int SeedAttempts = 20;
    public const int BenchPrograms = 20;
    public static readonly ByteSize BenchFiles = ByteSize.FromMegabytes(2048);
    public static readonly ByteSize VisualisedFile = ByteSize.FromMegabytes(8);
    public static readonly ByteSize LargeRun = ByteSize.FromMegabytes(1);
    public const int DownloadedSeeds = 100;
    public static readonly ByteSize DownloadedInputs = ByteSize.FromMegabytes(512);
    public const int ScoreParts = 20;
    public const int CasesListed = 1000;
    public const int FinalTests = 2000;
    public const int GalleryTests = 100;

    // Contests
    public const int ContestTitle = 100;
    public const int ContestDays = 366;
    public const int ContestProblems = 26;
    public const int ContestTerm = 1_000_000;
    public const int TeamName = 60;
    public const int Clarification = 2000;
    public const int OpenQuestions = 10;

    // Exams
    public const int ExamHours = 24;
    public const int ExamRanges = 200;
    public const int ExamMinutesGiven = 600;
    public const int PauseHours = 24;
    public const int ExamPauses = 50;
    public const int ExamEvents = 20;
    public const int ExamEventsShown = 100;
    public const int ExamPath = 200;
    public static readonly Rate ExamNotes = new(120, TimeSpan.FromMinutes(1));
    public static readonly Rate ExamDrafts = new(60, TimeSpan.FromMinutes(1));
    public const int ExamDays = 180;

    // Comparing sources
    public const int ComparedTokens = 50_000;
    public const int ComparedTokensInAll = 40_000_000;
    public const int ComparedFiles = 20_000;
    public const int ListedPairs = 2_000_000;

    // Similarity reports
    public const int SimilarityAuthors = 2000;
    public const int SimilarityAttempts = 5;
    public const int SimilarityAttemptsRead = 100;
    public static readonly ByteSize SimilarityText = ByteSize.FromMegabytes(32);
    public static readonly ByteSize SimilarityGiven = ByteSize.FromMegabytes(4);
    public const int SimilarityPairs = 200;
    public const int SimilarityMatches = 40;
    public const int SimilarityHistory = 30;
    public const int SimilarityDays = 90;

    // The problem editor
    public const int ProblemTitle = 120;
    public const int RevisionNote = 200;
    public const int TestName = 100;
    public const int EditableTest = 65_536;
    public const int GroupPoints = 1_000_000;
    public const long GroupThreshold = 1_000_000_000_000_000_000;
    public const int ScoreDecimals = 9;
    public const int TimeLimitSeconds = 60;
    public const int TimeFactorLanguages = 100;
    public const int MemoryLimitMegabytes = 4096;
    public const int OutputLimitMegabytes = 1024;
    public const int Passes = 100;
    public static readonly ByteSize JurySource = ByteSize.FromMegabytes(1);
    public const int GeneratorCommands = 1000;
    public static readonly ByteSize StatementFiles = ByteSize.FromMegabytes(20);

    // The audit and pictures
    public const int AuditSeconds = 3600;
    public const int AuditSubmissions = 20;
    public const int AuditHoles = 200;
    public static readonly ByteSize AuditInput = ByteSize.FromKilobytes(16);
    public const int CheckerTests = 100;
    public const int PainterSeconds = 5;
    public static readonly ByteSize Picture = ByteSize.FromMegabytes(1);

    // Uploads and packages
    public static readonly ByteSize Upload = ByteSize.FromMegabytes(2048);
    public static readonly ByteSize UploadUnpacked = ByteSize.FromMegabytes(8192);
    public const int UploadEntries = 50_000;
    public static readonly ByteSize UploadText = ByteSize.FromMegabytes(4);
    public static readonly ByteSize UploadAllText = ByteSize.FromMegabytes(128);
    public const int UploadPath = 1024;
    public const int SetProblems = 1000;
    public const int LinkHops = 40;
    public const int PackageTests = 10_000;
    public const int PackageGroups = 500;
    public const int TestFiles = 100;
    public const int IncludedFiles = 200;
    public static readonly ByteSize ProgramData = ByteSize.FromMegabytes(64);
    public const int InteractorProcesses = 16;
    public const int DmojPattern = 500;
    public const int PolygonLanguages = 100;
    public const int IcpcGroups = 200;
    public const int IcpcSolutions = 300;
    public const int IcpcValidators = 20;
    public const int IcpcStatements = 50;
    public const int IcpcAttachments = 200;
    public const int IcpcArguments = 4096;
    public const int IcpcConstant = 1000;
    public const int IcpcGrowth = 1_048_576;
    public const int Glob = 300;
    public const int GlobAlternatives = 32;
    public const int StatementText = 300_000;
    public const int StatementWork = 10_000_000;
    public const int TableColumns = 100;
    public const int StatementTags = 20_000;

    // Nesting
    public const int YamlDepth = 64;
    public const int YamlRepeats = 200_000;
    public const int JsonDepth = 8;
    public const int ArchiveDepth = 2;
    public const int XmlDepth = 32;
    public const int TestFolderDepth = 16;
    public const int StatementDepth = 40;
    public const int HtmlDepth = 200;
}
