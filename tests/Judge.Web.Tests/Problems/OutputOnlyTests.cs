using System.IO.Compression;
using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using Judge.Core;
using Judge.Core.Problems;
using Judge.Data.Entities;
using Judge.Data.Storage;
using Judge.Web.Tests.Admin.Problems;
using Microsoft.Extensions.DependencyInjection;

namespace Judge.Web.Tests.Problems;

public sealed class OutputOnlyTests(SharedSite shared) : SiteTest(shared)
{
    [Fact]
    public async Task Inputs_are_downloaded_and_a_zip_of_outputs_is_judged()
    {
        var problem = await AddAsync();
        using var learner = await Site.LearnerAsync();
        var page = await learner.GetAsync($"/problems/{problem.Slug}");
        Assert.Equal(
            ["small.in: 31337 4\n", "large.in: 4000000000 5\n"],
            await UnzipAsync(learner, page.Find(".running a").GetAttribute("href")!)
        );

        var zip = Editing.Zip(
            "all.zip",
            Editing.File("x/Output_Small.txt", "\uFEFF31341\r\n"),
            Editing.File("x/large.out", "4000000005"),
            Editing.File("x/large.in", "4"),
            Editing.File("x/solve.py", "pass")
        );
        var reply = await learner.SubmitAsync(page, "form.outputs", ("files", zip));
        var judging = await Site.JudgedAsync(long.Parse(reply.Path.Split('/')[^1]));
        Assert.Equal((Verdict.AC, 100), (judging.Verdict, judging.Score));
        Assert.Equal(
            ["small.out: 31341\n", "large.out: 4000000005\n"],
            await UnzipAsync(learner, $"{reply.Path}?handler=Source")
        );
    }

    [Fact]
    public async Task Some_outputs_sent_through_the_API_earn_their_points()
    {
        var problem = await AddAsync();
        using var api = await Site.ApiAsync(await Site.AddUserAsync());
        using var form = new MultipartFormDataContent { { new StringContent("31341"), "files", "small.out" } };
        using var response = await api.PostAsync($"submissions/outputs?problem={problem.Slug}", form);
        var judging = await Site.JudgedAsync((long)(await response.Content.ReadFromJsonAsync<JsonNode>())!["id"]!);
        Assert.Equal((Verdict.WA, 40), (judging.Verdict, judging.Score));
    }

    [Theory]
    [InlineData("smal.out", 1, "smal.out is the output of no test")]
    [InlineData("small.ans", 1, "are both for test small")]
    [InlineData("large.out", 21, "the output limit is 20 bytes")]
    public async Task Refused_outputs_name_the_file_and_store_nothing(string second, int size, string words)
    {
        var problem = await AddAsync();
        using var learner = await Site.LearnerAsync();
        var text = $"{Guid.NewGuid()}"[..12] + "\n";
        var reply = await learner.SendAsync(
            $"/problems/{problem.Slug}",
            "form.outputs",
            ("files", Editing.File("small.out", text)),
            ("files", Editing.File(second, new string('1', size)))
        );
        Assert.Equal(HttpStatusCode.BadRequest, reply.Status);
        Assert.Contains(words, reply.TextOf("#submit .notice"));
        Assert.False(
            Site.App.Services.GetRequiredService<BlobStore>().Contains(ContentHash.Of(Encoding.UTF8.GetBytes(text)))
        );
    }

    [Fact]
    public async Task Only_an_output_only_problem_gives_its_inputs_and_takes_outputs_and_it_takes_nothing_else()
    {
        var (outputOnly, plain, hidden) = (
            await AddAsync(),
            await Site.AddProblemAsync(),
            await Site.AddProblemAsync(problem => problem with { OutputOnly = true }, isPublic: false)
        );
        using var learner = await Site.LearnerAsync();
        Assert.Equal(HttpStatusCode.NotFound, await learner.StatusOfAsync($"/problems/{plain.Slug}/inputs.zip"));
        Assert.Equal(HttpStatusCode.NotFound, await learner.StatusOfAsync($"/problems/{hidden.Slug}/inputs.zip"));

        using var api = await Site.ApiAsync(learner.User);
        using var form = new MultipartFormDataContent { { new StringContent("31341"), "files", "small.out" } };
        await api.PostAsync($"submissions/outputs?problem={plain.Slug}", form)
            .IsProblemAsync(HttpStatusCode.BadRequest, "takes a program");
        await api.PostAsJsonAsync(
                "submissions",
                new
                {
                    problem = outputOnly.Slug,
                    language = "c",
                    source = Seeding.RightSum,
                }
            )
            .IsProblemAsync(HttpStatusCode.BadRequest, "takes no program");
        await api.PostAsJsonAsync(
                "submissions",
                new
                {
                    problem = outputOnly.Slug,
                    language = "output",
                    source = $"{Site.AddBlob("31341\n")}  small",
                }
            )
            .IsProblemAsync(HttpStatusCode.BadRequest, "is not offered");
    }

    private static async Task<List<string>> UnzipAsync(Visitor visitor, string url)
    {
        using var zip = new ZipArchive(new MemoryStream(await visitor.Http.GetByteArrayAsync(url)));
        return [.. zip.Entries.Select(entry => $"{entry.FullName}: {new StreamReader(entry.Open()).ReadToEnd()}")];
    }

    private Task<Problem> AddAsync() =>
        Site.AddProblemAsync(problem =>
            problem with
            {
                OutputOnly = true,
                Limits = new Limits { Output = new ByteSize(20) },
            }
        );
}
