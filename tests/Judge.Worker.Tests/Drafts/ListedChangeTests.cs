using System.Text;
using System.Text.Json.Nodes;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Languages;
using Judge.Core.Problems;

namespace Judge.Worker.Tests.Drafts;

/// <summary>Random edits with no database and no judging, so that there can be very many.</summary>
public sealed class ListedChangeTests
{
    private static readonly OfferedLanguages Languages = new([new("c", "C", "1", [".c"], "", 1, default)]);

    [Fact]
    public void List_of_changes_is_empty_just_when_the_problem_is_the_same()
    {
        var undone = 0;
        foreach (var (story, published, before, draft) in Saves(seeds: 30))
        {
            var (json, changes) = (draft.ToJson(), Changes.Between(published, draft));
            var (isAsPublished, isAsBefore) = (json == published.ToJson(), json == before.ToJson());
            Assert.True(isAsPublished == (changes.Count == 0), $"{story}, against the published problem");
            Assert.True(isAsBefore == (Changes.Between(before, draft).Count == 0), $"{story}, against the last save");
            Assert.True(changes.Count > 0 || draft.RejudgeAfter(published) == RejudgeScope.None, story);
            undone += isAsPublished && !isAsBefore ? 1 : 0;
        }

        Assert.InRange(undone, 10, int.MaxValue);
    }

    [Fact]
    public void Random_edits_change_every_field_of_a_problem()
    {
        var unchanged = FieldsOf(new ProblemDefinition { Title = "" }).Keys.ToHashSet();
        foreach (var (_, _, before, draft) in Saves(seeds: 4))
        {
            var (old, now) = (FieldsOf(before), FieldsOf(draft));
            unchanged.RemoveWhere(field => !JsonNode.DeepEquals(old[field], now[field]));
        }

        Assert.Empty(unchanged);
    }

    private static Dictionary<string, JsonNode?> FieldsOf(ProblemDefinition problem)
    {
        var fields = JsonNode.Parse(problem.ToJson())!.AsObject();
        return fields.Where(field => field.Key != "limits").Concat(fields["limits"]!.AsObject()).ToDictionary();
    }

    /// <summary>
    /// The saves of an admin who often makes the same kind of edit several times in a row, and publishes now and then.
    /// </summary>
    private static IEnumerable<Save> Saves(int seeds)
    {
        for (var seed = 1; seed <= seeds; seed++)
        {
            var random = new Random(seed);
            var edits = new RandomEdits(random, text => ContentHash.Of(Encoding.UTF8.GetBytes(text)), Languages);
            var published = edits.Upload();
            var (draft, edit) = (published, edits.Next(published));
            for (var step = 1; step <= 500; step++)
            {
                edit = random.Next(2) == 0 ? edit : edits.Next(published);
                if (TryEdit(draft, edit.Make)?.ReadyToSave(draft, published) is { } saved)
                {
                    yield return new Save($"Seed {seed}, edit {step} ({edit.Name})", published, draft, saved);
                    draft = saved;
                }

                published = random.Next(4) == 0 ? draft : published;
            }
        }
    }

    private static ProblemDefinition? TryEdit(ProblemDefinition draft, Func<ProblemDefinition, ProblemDefinition> edit)
    {
        try
        {
            return edit(draft);
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private sealed record Save(
        string Story,
        ProblemDefinition Published,
        ProblemDefinition Before,
        ProblemDefinition Draft
    );
}
