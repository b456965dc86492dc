using System.Text.Json.Serialization;

namespace Judge.Core;

/// <summary>One page of a list. A page past the end has no items.</summary>
/// <param name="Total">The number of items on all pages together.</param>
public sealed record Paged<T>(IReadOnlyList<T> Items, int Page, int PageSize, int Total)
{
    [JsonIgnore]
    public int Pages => Math.Max(1, (Total + PageSize - 1) / PageSize);
}

/// <summary>Which page of a list is wanted, counted from 1.</summary>
public readonly record struct Paging(int Page, int PageSize)
{
    public const int UsualSize = 50;
    public const int LargestSize = Bounds.PageSize;
    public const int LastPage = Bounds.LastPage;

    public int Skipped => (Page - 1) * PageSize;

    /// <summary>Parses the two values of a query string. Either may be left out.</summary>
    public static Paging Parse(string? page, string? pageSize = null) =>
        new(Number("page", page, 1, LastPage), Number("pageSize", pageSize, UsualSize, LargestSize));

    public Paged<T> Of<T>(IReadOnlyList<T> items, int total) => new(items, Page, PageSize, total);

    public Paged<T> Slice<T>(IReadOnlyList<T> all) => Of([.. all.Skip(Skipped).Take(PageSize)], all.Count);

    private static int Number(string name, string? text, int usual, int most) =>
        string.IsNullOrEmpty(text) ? usual
        : int.TryParse(text, out var number) && number >= 1 && number <= most ? number
        : throw new BadInputException($"'{name}' must be a whole number from 1 to {most}, not '{text}'.");
}
