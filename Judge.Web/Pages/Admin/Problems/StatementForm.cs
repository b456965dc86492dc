using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Http;

namespace Judge.Web.Pages.Admin.Problems;

internal sealed class StatementForm
{
    /// <summary>Bound as it was typed. By default, binding turns white space alone into null.</summary>
    [DisplayFormat(ConvertEmptyStringToNull = false)]
    public string? Markdown { get; init; }

    public IFormFile[] Images { get; init; } = [];

    /// <summary>The names of the attachments to remove.</summary>
    public string[] Detach { get; init; } = [];

    public IFormFile? Pdf { get; init; }

    /// <summary>"yes" removes the PDF.</summary>
    public string? Unpdf { get; init; }
}
