using Judge.Core.Contests;

namespace Judge.Core.Tests.Contests;

public sealed class PauseTests
{
    private static readonly DateTimeOffset Start = new(2027, 3, 1, 9, 0, 0, TimeSpan.Zero);

    /// <summary>Runs a stopwatch minute by minute beside the arithmetic.</summary>
    [Fact]
    public void End_comes_when_a_stopwatch_has_run_for_the_length()
    {
        var random = new Random(1);
        for (var round = 0; round < 200; round++)
        {
            var length = random.Next(1, 200);
            var (pauses, now, end, run, isStopped) = (Pauses.None, Start, Start.AddMinutes(length), 0, false);
            while (run < length)
            {
                for (var press = 0; press < 2 && random.Next(15) == 0; press++)
                {
                    isStopped = random.Next(2) == 0;
                    var next = Pauses.Parse($"{(isStopped ? pauses.Begin(now) : pauses.Resume(now))}");
                    (end, pauses) = (pauses.Move(end, next, now), next);
                }

                Assert.Equal(isStopped, pauses.Since(now) is not null);
                Assert.Equal(TimeSpan.FromMinutes(run), pauses.Between(Start, now));
                Assert.Equal(now.AddMinutes(length - run), pauses.IfResumed(end, now));
                Assert.Equal(end, pauses.After(Start, TimeSpan.FromMinutes(length)));
                (now, run) = (now.AddMinutes(1), isStopped ? run : run + 1);
            }

            Assert.Equal(now, end);
        }
    }
}
