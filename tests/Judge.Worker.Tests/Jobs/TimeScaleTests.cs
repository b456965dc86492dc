using Judge.Data.Entities;
using Judge.Worker.Evaluation;
using Judge.Worker.Languages;
using Judge.Worker.Tests.Jury;

namespace Judge.Worker.Tests.Jobs;

[Collection(nameof(JuryFixture))]
public sealed class TimeScaleTests(JuryFixture fixture)
{
    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 1)]
    public async Task A_result_is_taken_over_only_under_the_scale_that_it_was_made_with(double scale, int runs)
    {
        var problem = fixture.Room.EchoProblem(5);
        var request = new EvaluationRequest(problem, "c", WorkerFixture.Echo)
        {
            Earlier = (await fixture.EvaluateAsync(problem, WorkerFixture.Echo)).Tests,
        };
        var again = new Judging();
        await fixture
            .Room.Get<Evaluator>(await Toolchains.DiscoverAsync(Toolchains.DefaultFile, scale))
            .EvaluateAsync(request, again, CancellationToken.None);
        Assert.Equal((runs, 100), (again.Runs, again.Score));
    }
}
